package work_test

import (
	"context"
	"time"

	"github.com/twopath/twopath/internal/base/cputime"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/problem"
)

// yardstick tells how fast the machine is during a run. A shared one changes its speed by a factor
// of two within a second, which would drown the differences that the benchmarks are after.
//
// It is the run's context. A run often asks that whether it was interrupted, and the yardstick then
// times a short fixed job, every few milliseconds.
type yardstick struct {
	context.Context
	instance *problem.Instance
	last     time.Time
	jobs     int
	cpu      time.Duration
	// paused is true outside the algorithm's own time.
	paused bool
}

const (
	yardstickInstance   = "a50-1"
	yardstickIterations = 5
)

func (y *yardstick) Err() error {
	if !y.paused && time.Since(y.last) > 3*time.Millisecond {
		y.timeJob()
	}
	return nil
}

func (y *yardstick) timeJob() {
	watch := cputime.Start()
	defer watch.Release()
	search := grasp.NewSearch(y.instance, 1, grasp.DefaultOptions())
	for range yardstickIterations {
		search.Step()
	}
	y.jobs++
	y.cpu += watch.Elapsed()
	y.last = time.Now()
}

// meanJob is the job's mean CPU time.
func (y *yardstick) meanJob() time.Duration { return y.cpu / time.Duration(y.jobs) }
