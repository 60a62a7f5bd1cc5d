// Package solver is where to begin if you want to run a method from Go, or add one of your own.
// To add one, write a type that implements [Algorithm], and call [Register] once. [Solve] runs any
// such method: it keeps the time, applies the budget, records each improvement, and verifies the
// answer. The methods themselves live in the packages below this one.
package solver

import (
	"errors"
	"time"

	"github.com/twopath/twopath/internal/host"
	"github.com/twopath/twopath/solver/internal/private"
	"github.com/twopath/twopath/solver/problem"
)

// Algorithm is a method with its parameters set. One value serves many runs at once, so Solve
// must keep its state in local variables.
type Algorithm interface {
	Solve(run *Run) (Answer, error)
}

// ErrNoSolution is wrapped by a method that does not apply to an instance, as the star may not.
// Experiments record that as a finding, not as a failure.
var ErrNoSolution = errors.New("no solution")

// ErrNoEngine is wrapped by a method that cannot do without a MIP engine, and has none.
var ErrNoEngine = errors.New("no MIP engine")

// Status says how a run ended.
type Status string

// The statuses of a run.
const (
	// Complete is a heuristic that spent its budget.
	Complete Status = "complete"
	// TargetReached is a heuristic that stopped at its target cost.
	TargetReached Status = "target_reached"
	// Optimal is a solution that is proved optimal. For MPO that holds of the reduced model.
	Optimal Status = "optimal"
	// TimeLimit is an engine or a program that was stopped at its deadline.
	TimeLimit Status = "time_limit"
	// EngineFailure is an engine whose answer cannot be trusted. The best one before it stands.
	EngineFailure Status = "engine_failure"
	// Interrupted is a run that was cancelled, and gives its best solution so far.
	Interrupted Status = "interrupted"
)

// Answer is what an Algorithm returns. Only Solution is required.
type Answer struct {
	Solution problem.Solution
	// Status may be left empty, for Solve to choose from the budget.
	Status Status
	// RemovedEdges counts the edges in no local optimum: the size of the paper's E′.
	RemovedEdges *int
	// HeuristicCost is the best cost before the first model was solved.
	HeuristicCost *problem.Cost
	// BeforeProof is the run as it stood when it had an answer and had yet to prove it.
	BeforeProof *Point
	// Bound is a lower bound on the cost of every solution of the instance.
	Bound *problem.Cost
	// Engine names the MIP engine and its version, or is [BuiltinEngine].
	Engine string
	// Message explains an unusual status.
	Message string

	//lint:ignore U1000 Package private reaches it through the method that it promotes.
	atBudget
}

// atBudget is set by a built-in method that went on beyond its budget. It has the Answer and the Point
// that the run had within the budget, which become its result. The trace keeps what came later.
//
//lint:ignore U1000 See Answer.
type atBudget = private.Part[*Result]

// Result is a verified Answer with its measurements.
type Result struct {
	Answer
	// Point holds the verified cost and the totals of the whole run.
	Point
	// Trace has a Point for each improvement. The last one has the result's cost, unless the run
	// had the time of another and went on beyond it.
	Trace []Point
	// TraceEnd is where such a run stopped, and nil for any other.
	TraceEnd *Point
	// Measurements has one for each name that the run has recorded, in their order; see [Run.Record].
	Measurements []Measurement
	// Tolerated joins the errors that the algorithm got past; see [Run.Tolerate].
	Tolerated error
}

// Point is a run's state at one moment.
type Point struct {
	Cost       problem.Cost
	Iterations int
	// CPU is all CPU time so far, and SolverCPU the part spent on building and solving models.
	CPU, SolverCPU time.Duration
	// ProofCPU is the part of SolverCPU that went to a MIP engine.
	ProofCPU time.Duration
	// Work is all counted work so far, and SolverWork the part spent on models. An engine's is not
	// counted.
	Work, SolverWork time.Duration
}

// On is the point's time on a clock.
func (p Point) On(clock Clock) time.Duration {
	if clock == WorkClock {
		return p.Work
	}
	return p.CPU
}

// Job is the input of one run.
type Job struct {
	Instance *problem.Instance
	Seed     int
	Budget   Budget
	// Start, if not nil, is a feasible solution to begin from. The result is never dearer, even if
	// the method does not use it.
	Start *problem.Solution
	// Host is for twopath's own commands. A [Run]'s job never has it.
	Host host.Terms
}
