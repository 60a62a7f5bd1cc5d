package experiments

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/units"
	"github.com/twopath/twopath/solver"
)

// LimitKeys are the keys that limit a run, in configs and on the command line.
var LimitKeys = []string{
	"iterations", "time", "time_per_node", "time_per_edge", "time_per_demand", "target",
}

// WithAllTimes adds the other keys of a time to a list that has the key time.
func WithAllTimes(keys []string) []string {
	if slices.Contains(keys, "time") {
		return append(keys, "time_per_node", "time_per_edge", "time_per_demand")
	}
	return keys
}

// Limits are a budget before it meets an instance. Their times add up.
type Limits struct {
	Iterations                        int
	Target                            *float64
	Clock                             solver.Clock
	time, perNode, perEdge, perDemand time.Duration
}

// Set returns the value in canonical form.
func (l *Limits) Set(key, value string) (canonical string, err error) {
	setTime := func(field *time.Duration) {
		*field, err = units.Duration(value)
		canonical = units.FormatDuration(*field)
	}
	switch key {
	case "iterations":
		l.Iterations, err = units.Int(value, 1, math.MaxInt32)
		canonical = strconv.Itoa(l.Iterations)
	case "target":
		l.Target = new(float64)
		*l.Target, err = ParseTarget(value)
		canonical = strconv.FormatFloat(*l.Target, 'f', -1, 64)
	case "time":
		setTime(&l.time)
	case "time_per_node":
		setTime(&l.perNode)
	case "time_per_edge":
		setTime(&l.perEdge)
	case "time_per_demand":
		setTime(&l.perDemand)
	}
	if err != nil {
		return "", fmt.Errorf("%s: %w", key, err)
	}
	return canonical, nil
}

// ParseTarget reads a target cost.
func ParseTarget(text string) (float64, error) { return units.Float(text, 0, math.MaxInt64) }

// ParseClock reads the name of a clock.
func ParseClock(text string) (solver.Clock, error) {
	var names []string
	for _, clock := range []solver.Clock{solver.CPUClock, solver.WorkClock} {
		if strings.EqualFold(strings.TrimSpace(text), clock.String()) {
			return clock, nil
		}
		names = append(names, clock.String())
	}
	return 0, suggest.Unknown("clock", text, names)
}

// Timed reports whether any time is set.
func (l Limits) Timed() bool { return max(l.time, l.perNode, l.perEdge, l.perDemand) > 0 }

// For gives the budget on an instance of the given size.
func (l Limits) For(size solver.Size) solver.Budget {
	// The sum is taken in floating point and capped, so that it cannot overflow.
	const longest = 1e17
	times := func(each time.Duration, count int) float64 {
		return float64(float64(each) * float64(count))
	}
	total := float64(l.time) +
		times(l.perNode, size.Nodes) + times(l.perEdge, size.Edges) + times(l.perDemand, size.Demands)
	return solver.Budget{
		Iterations: l.Iterations,
		Time:       time.Duration(min(total, longest)),
		Target:     l.Target,
		Clock:      l.Clock,
	}
}
