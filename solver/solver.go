// Package solver says what every method takes and gives. A method is a type that implements
// [Algorithm], and one call of [Register]; [Solve] then supplies the clock, the budget, the trace
// and the verification. The methods themselves live in the packages below this one.
package solver

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/twopath/twopath/internal/base/cputime"
	"github.com/twopath/twopath/internal/base/parkmiller"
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
}

// Result is a verified Answer with its measurements.
type Result struct {
	Answer
	// Point holds the verified cost and the totals of the whole run.
	Point
	// Trace has a Point for each improvement. The last one has the result's cost.
	Trace []Point
	// Tolerated joins the errors that the algorithm got past; see [Run.Tolerate].
	Tolerated error
}

// Point is a run's state at one moment.
type Point struct {
	Cost       problem.Cost
	Iterations int
	// CPU is all CPU time so far, and SolverCPU the part spent on building and solving models.
	CPU, SolverCPU time.Duration
}

// Job is the input of one run.
type Job struct {
	Instance *problem.Instance
	Seed     int
	Budget   Budget
	// Cache, if not nil, lets the jobs of one instance and seed share work; see [Shared].
	Cache *Cache
	// Prover, if not nil, gets a turn before each iteration. Its time is not the run's.
	Prover Prover
}

// Prover works towards a lower bound while a search goes on.
type Prover interface {
	// Proves does a little work, and reports whether nothing is cheaper than the best cost so far.
	// That ends the run, with the status Optimal.
	Proves(best problem.Cost) bool
}

// Solve runs an algorithm on the calling goroutine and verifies its answer.
// A panic or an infeasible answer is an error, which comes with the time spent.
func Solve(ctx context.Context, algorithm Algorithm, job Job) (result Result, err error) {
	if err := parkmiller.CheckSeed(job.Seed); err != nil {
		return result, err
	}
	run := &Run{Job: job, ctx: ctx, watch: cputime.Start()}
	defer run.watch.Release()
	defer func() {
		if cause := recover(); cause != nil {
			result = Result{Point: run.Now(0)}
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	answer, err := algorithm.Solve(run)
	result = Result{Answer: answer, Point: run.Now(0), Tolerated: run.tolerated}
	if err != nil {
		return result, err
	}
	result.Cost, err = run.verify(answer)
	if err != nil {
		return result, err
	}
	if result.Cost < run.bestReported() {
		run.trace = append(run.trace, result.Point)
	}
	result.Trace = run.trace
	result.Status = run.finalStatus(answer.Status)
	return result, nil
}

// verify returns the cost of an answer, if that is a solution and agrees with all that was claimed.
func (r *Run) verify(answer Answer) (problem.Cost, error) {
	in := r.Instance
	cost, err := problem.Verify(in, answer.Solution)
	if err != nil {
		return cost, fmt.Errorf("the solution fails verification: %w", err)
	}
	if claimed := r.bestReported(); claimed < cost {
		return cost, fmt.Errorf("the algorithm reported a cost of %s, but its solution costs %s",
			in.FormatCost(claimed), in.FormatCost(cost))
	}
	if answer.Bound != nil && *answer.Bound > cost {
		return cost, fmt.Errorf("the algorithm's lower bound of %s lies above its own solution",
			in.FormatCost(*answer.Bound))
	}
	return cost, nil
}

func (r *Run) finalStatus(given Status) Status {
	switch {
	case r.ctx.Err() != nil:
		return Interrupted
	case r.proved:
		return Optimal
	case given != "":
		return given
	case r.reachedTarget():
		return TargetReached
	}
	return Complete
}
