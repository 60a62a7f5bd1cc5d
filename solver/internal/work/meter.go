// Package work counts what the methods do, so that a run can be timed by a clock that repeats
// exactly on any machine.
//
// Code that does something costly adds it to a [Tally] of its own, and books that on the run's
// [Meter] after each iteration. The meter multiplies each count by a fixed weight, which is the
// time that one such operation took on the machine where the weights were fitted. It reads no real
// clock.
package work

import (
	"cmp"
	"math/bits"
	"sync"
	"sync/atomic"
	"time"

	"github.com/twopath/twopath/solver/internal/private"
)

// Tally holds how often each counted operation was done.
type Tally [Counters]int64

// Add counts an operation so many times.
func (t *Tally) Add(c Counter, times int) { t[c] += int64(times) }

// Work is the weighted sum of the counts.
func (t *Tally) Work() time.Duration {
	var picoseconds int64
	for c, count := range t {
		picoseconds += count * weights[c].picoseconds
	}
	return time.Duration(picoseconds / 1000)
}

// Doublings is how often a size has doubled since it filled the cache. An operation on a large
// model takes longer by about a constant for each.
func Doublings(size, inCache int) int { return bits.Len(uint(size / inCache)) }

// Meter adds up the work of one run. Several goroutines may use it.
type Meter struct {
	// SetsLimits is true if the run is on the work clock.
	SetsLimits bool

	mutex  sync.Mutex
	work   time.Duration
	counts Tally
}

// Book moves the counts of a tally to the meter.
func (m *Meter) Book(t *Tally) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.work += t.Work()
	for c, count := range t {
		m.counts[c] += count
	}
	*t = Tally{}
}

// Count books one kind of operation at once, for code that is not in a hurry.
func (m *Meter) Count(c Counter, times int) {
	var t Tally
	t.Add(c, times)
	m.Book(&t)
}

// Add books work that was counted elsewhere.
func (m *Meter) Add(work time.Duration) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.work += work
}

// Work is all that has been booked.
func (m *Meter) Work() time.Duration {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return m.work
}

// Counts is what the fit of the weights needs to know of a run.
func (m *Meter) Counts() Tally {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return m.counts
}

// Tag ties an instance to the meter of its run. Every part of a method takes the instance, so
// whatever a user's method builds from our parts is counted, without being handed the run. A copy of
// the instance keeps the tag.
type Tag = private.Part[*Meter]

// Attach ties a meter to an instance that only one run has.
func Attach(in private.Owner[*Meter], m *Meter) { *private.Of(in) = m }

// OfProcess is the meter of a run that has the process to itself, or nil. It also counts the work on
// an instance that such a run has made anew.
var OfProcess atomic.Pointer[Meter]

// MeterOf finds the meter of the run that an instance belongs to. Outside a run it is one that
// nobody reads.
func MeterOf(in private.Owner[*Meter]) *Meter {
	return cmp.Or(*private.Of(in), OfProcess.Load(), &Meter{})
}
