package solver

import (
	"fmt"
	"slices"
	"time"

	"github.com/twopath/twopath/internal/host"
	"github.com/twopath/twopath/solver/internal/private"
)

// controls are what a built-in method may do to its run, and a user's may not. It gets them with
// private.Of(run).
type controls struct {
	host.Terms
	run *Run
}

//lint:ignore U1000 See Run.
type privateControls = private.Part[controls]

func (r *Run) controls() *controls { return private.Of(r) }

// Stage is equal for two runs that have come equally far, in all but their CPU time.
func (c *controls) Stage() string {
	return fmt.Sprint(c.run.iterations, c.run.bestReported(), c.run.meter.Work())
}

// Unpaid does something that is no part of the method, on neither of the run's clocks.
func (c *controls) Unpaid(do func()) {
	cpu, work := c.run.cpu(), c.run.meter.Work()
	do()
	c.run.setCPU(cpu)
	c.run.meter.Add(work - c.run.meter.Work())
}

// Record does a phase of the method that solves no model. With replay, another run at the same Stage
// is charged that phase's time, and gets its iterations and its trace.
func (c *controls) Record(phase func()) (replay func(*Run)) {
	// Passing over the noise in two runs' set-up gives them the very same times.
	const noise = 5 * time.Millisecond
	began := c.run.cpu()
	phase()
	end := c.run.Now(0)
	work := c.run.meter.Work()
	trace := slices.Clone(c.run.trace)
	return func(other *Run) {
		delay := other.cpu() - began
		if delay.Abs() < noise {
			delay = 0
		}
		other.trace = slices.Clone(trace)
		for i := range other.trace {
			other.trace[i].CPU = max(0, trace[i].CPU+delay)
		}
		other.iterations = end.Iterations
		other.meter.Add(work - other.meter.Work())
		other.setCPU(end.CPU + delay)
	}
}

// ChargeAtMost lowers the run's CPU time so far, and that of each point in its trace, to a limit.
func (c *controls) ChargeAtMost(cpu time.Duration) {
	for i, point := range c.run.trace {
		c.run.trace[i].CPU = min(point.CPU, cpu)
	}
	c.run.setCPU(min(c.run.cpu(), cpu))
}
