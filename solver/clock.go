package solver

import (
	"errors"
	"time"

	"github.com/twopath/twopath/solver/problem"
)

// Clock says how a run's time is read. Every run keeps both readings, and the clock of its [Budget]
// is the one that its limits and decisions go by.
type Clock int

const (
	// CPUClock reads CPU time, child processes included. It is the default.
	CPUClock Clock = iota
	// WorkClock counts operations, with weights that make a second of work about as long as one of
	// CPU time. A run on it depends only on the instance, the parameters and the seed.
	WorkClock
)

// String is the clock's name in configs and results.
func (c Clock) String() string {
	if c == WorkClock {
		return "work"
	}
	return "cpu"
}

// Admits fails, with the reason, if an algorithm cannot run on the clock.
func (c Clock) Admits(algorithm Algorithm) error {
	if c != WorkClock {
		return nil
	}
	if checker, ok := algorithm.(WorkChecker); ok {
		_, err := checker.CheckWork()
		return err
	}
	if engine, _ := c.EngineOf(algorithm); engine != "" && engine != BuiltinEngine {
		return errors.New("the work clock cannot count a MIP engine's work; use the clock cpu")
	}
	return nil
}

// EngineOf names the engine that an admitted algorithm uses on the clock, if it is an [EngineUser].
// The notice is empty, unless that is not the engine that a user would expect.
func (c Clock) EngineOf(algorithm Algorithm) (name, notice string) {
	user, usesEngine := algorithm.(EngineUser)
	checker, checksWork := algorithm.(WorkChecker)
	switch {
	case !usesEngine:
		return "", ""
	case c == WorkClock && checksWork:
		notice, _ = checker.CheckWork()
		return BuiltinEngine, notice
	}
	return user.DescribeEngine()
}

// Clock is the one that the run's limits are read on.
func (r *Run) Clock() Clock {
	if r.meter.SetsLimits {
		return WorkClock
	}
	return CPUClock
}

// Elapsed is the time used so far, on the run's clock.
func (r *Run) Elapsed() time.Duration {
	cpu := r.cpu()
	if r.Clock() == CPUClock {
		return cpu
	}
	// A method that counts nothing would never reach its limit. No machine is this much slower than
	// the work that is counted, not even an emulated one.
	work := r.work()
	r.countsNoWork = r.countsNoWork || cpu > time.Second+100*work
	if r.countsNoWork {
		return cpu
	}
	return work
}

const countsNoWorkMessage = "the method counts almost none of its work, so its limits were read " +
	"on the CPU clock; it can count its own with Run.AddWork"

func (r *Run) cpu() time.Duration { return r.account.Elapsed() + r.charged }

// work is in whole microseconds, as results store it, so that a stored time repeats its run.
func (r *Run) work() time.Duration { return r.meter.Work().Truncate(time.Microsecond) }

// AddWork counts work that the method does in code of its own. The parts in the packages below this
// one count theirs, if they are given the run's Instance.
//
// The amount should be a number of operations times a constant, such as 3 ns for each via that is
// priced, and must never be a measured time. Any goroutine may call this.
func (r *Run) AddWork(work time.Duration) { r.meter.Add(max(work, 0)) }

// Charge adds CPU time that another goroutine or process spent for this run. It counts no work.
// A method that charges all such time itself need not run alone, and is not charged twice. A
// negative amount is a refund.
func (r *Run) Charge(cpu time.Duration) {
	r.account.Declare(max(cpu, 0))
	r.addCPU(cpu)
}

func (r *Run) setCPU(cpu time.Duration) { r.addCPU(cpu - r.cpu()) }

func (r *Run) addCPU(cpu time.Duration) {
	r.charged += cpu
	if cpu < 0 {
		// No point of the trace may lie in the future.
		now := r.cpu()
		for i := range r.trace {
			r.trace[i].CPU = min(r.trace[i].CPU, now)
		}
	}
}

// AsSolver calls work, and counts the time that it takes as solver time. If it charges CPU time,
// that is an engine's, and the call counts as a proof too.
func (r *Run) AsSolver(work func()) {
	start, charged := r.Now(0), r.charged
	work()
	end := r.Now(0)
	r.solverCPU += end.CPU - start.CPU
	r.solverWork += end.Work - start.Work
	if r.charged > charged {
		r.proofCPU += end.CPU - start.CPU
	}
}

// Now is the run's state at this moment, with the given cost.
func (r *Run) Now(cost problem.Cost) Point {
	return Point{
		Cost:       cost,
		Iterations: r.iterations,
		CPU:        r.cpu(),
		SolverCPU:  r.solverCPU,
		ProofCPU:   r.proofCPU,
		Work:       r.work(),
		SolverWork: r.solverWork,
	}
}
