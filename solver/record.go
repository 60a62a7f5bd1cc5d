package solver

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/twopath/twopath/internal/base/safe"
)

// Measurement sums up the values that a run has recorded under one name.
type Measurement struct {
	Name  string  `json:"name"`
	Count int     `json:"count"`
	Mean  float64 `json:"mean"`
	Min   float64 `json:"min"`
	Max   float64 `json:"max"`
	Last  float64 `json:"last"`
}

// Record notes one value of a measurement of the method's own, such as the size of a model that it
// has solved. The results keep a [Measurement] for each name, and reports have a table of them.
//
// It counts no work, and any goroutine may call it. A value that is not finite, or more than 100
// names, ends the run as failed.
func (r *Run) Record(name string, value float64) {
	if err := r.recorder.add(name, value); err != nil {
		r.flaw.CompareAndSwap(nil, new(fmt.Errorf("the measurement %.60q: %w", name, err)))
	}
}

// recorder takes the same memory however many values it gets.
type recorder struct {
	mutex  sync.Mutex
	byName map[string]*sum
}

type sum struct {
	Measurement
	// total is divided by headroom, so that it cannot overflow.
	total float64
}

const headroom = 1 << 62

func (r *recorder) add(name string, value float64) error {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return fmt.Errorf("%v is not a finite number", value)
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	s, err := r.sumOf(name)
	if err != nil {
		return err
	}
	s.Count++
	s.total += float64(value / headroom)
	s.Min, s.Max, s.Last = min(s.Min, value), max(s.Max, value), value
	return nil
}

func (r *recorder) sumOf(name string) (*sum, error) {
	const mostNames, longestName = 100, 200
	if s, isKnown := r.byName[name]; isKnown {
		return s, nil
	}
	// This is how a cell of a table would come back.
	name = strings.TrimSpace(safe.OneLine(name))
	switch s, isKnown := r.byName[name]; {
	case isKnown:
		return s, nil
	case name == "" || len(name) > longestName:
		return nil, fmt.Errorf("a name has 1 to %d characters", longestName)
	case len(r.byName) == mostNames:
		return nil, fmt.Errorf("a run may record at most %d names", mostNames)
	case r.byName == nil:
		r.byName = map[string]*sum{}
	}
	s := &sum{Measurement: Measurement{Name: name, Min: math.Inf(1), Max: math.Inf(-1)}}
	r.byName[name] = s
	return s, nil
}

// measurements are sorted by name, since goroutines may have recorded them in any order.
func (r *recorder) measurements() (all []Measurement) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for _, name := range slices.Sorted(maps.Keys(r.byName)) {
		s := r.byName[name]
		s.Mean = min(max(s.total/float64(s.Count)*headroom, s.Min), s.Max)
		all = append(all, s.Measurement)
	}
	return all
}
