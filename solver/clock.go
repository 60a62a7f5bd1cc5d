package solver

import (
	"errors"
	"time"

	"github.com/twopath/twopath/internal/base/child"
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

// EngineOf asks an algorithm for its engine on the clock, if it is an [EngineUser].
func (c Clock) EngineOf(algorithm Algorithm) (name, notice string, err error) {
	user, usesEngine := algorithm.(EngineUser)
	if !usesEngine {
		return "", "", nil
	}
	name, notice, err = user.Engine(c)
	if c == WorkClock && IsMIPEngine(name) {
		err = errors.New("the work clock cannot count a MIP engine's work; use the clock cpu")
	}
	return name, notice, err
}

// Clock is the one that the run's limits are read on.
func (r *Run) Clock() Clock {
	if r.meter.SetsLimits {
		return WorkClock
	}
	return CPUClock
}

// SlowestWork is the most CPU seconds that a second of counted work can take on any machine, even on
// an emulated one.
const SlowestWork = 100

// Elapsed is the time used so far, on the run's clock.
func (r *Run) Elapsed() time.Duration {
	elapsed := r.readClock()
	// A method that looks at its clock may have a limit of its own, such as MPO's solver_time.
	if r.Budget.Time == 0 || elapsed < r.Budget.Time {
		child.NoteProgress()
	}
	return elapsed
}

func (r *Run) readClock() time.Duration {
	cpu := r.cpu()
	if r.Clock() == CPUClock {
		return cpu
	}
	// A method that counts nothing would never reach its limit.
	work := r.work()
	r.countsNoWork = r.countsNoWork || cpu > time.Second+SlowestWork*work
	if r.countsNoWork {
		return cpu
	}
	return work
}

const countsNoWorkMessage = "the method counts almost none of its work, so its limits were read " +
	"on the CPU clock; it can count its own with Run.AddWork"

func (r *Run) cpu() time.Duration { return r.stopwatch() + r.adjustment }

// work is in whole microseconds, as results store it, so that a stored time repeats its run.
func (r *Run) work() time.Duration { return r.meter.Work().Truncate(time.Microsecond) }

// AddWork counts work that the method does in code of its own. The parts in the packages below this
// one count theirs, if they are given the run's Instance.
//
// The amount should be a number of operations times a constant, such as 3 ns for each via that is
// priced, and must never be a measured time. Any goroutine may call this.
func (r *Run) AddWork(work time.Duration) { r.meter.Add(max(work, 0)) }

// Charge adds CPU time that another goroutine or process spent for this run. It counts no work.
// Only a direct call of [Solve] needs it. A run of the command line has all such time already, and
// is not charged twice.
func (r *Run) Charge(cpu time.Duration) {
	if !r.ownsProcess {
		r.adjustment += max(cpu, 0)
	}
}

// setCPU sets the run's CPU clock to a reading.
func (r *Run) setCPU(cpu time.Duration) { r.adjustment = cpu - r.stopwatch() }

// AsSolver calls work, and counts the time that it takes as solver time.
func (r *Run) AsSolver(work func()) {
	r.AsProof(func() time.Duration {
		work()
		return 0
	})
}

// AsProof is [Run.AsSolver] for work that may call a MIP engine, and returns the engine's CPU time.
// If there is any, the run is charged for it, and the whole call counts as a proof too.
func (r *Run) AsProof(work func() (engineCPU time.Duration)) {
	start := r.Now(0)
	engineCPU := work()
	r.Charge(engineCPU)
	end := r.Now(0)
	r.solverCPU += end.CPU - start.CPU
	r.solverWork += end.Work - start.Work
	if engineCPU > 0 {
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
