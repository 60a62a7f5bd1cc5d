package runner

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/plan"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

// attempt is a run that has ended, and has yet to be stored.
type attempt struct {
	records.Run
	// solution is the text of its file, or nil.
	solution []byte
	// trouble is whatever went wrong in it, even if it has a solution.
	trouble error
}

func (x *execution) solve(
	ctx context.Context, u plan.Unit, v *plan.Variant, job solver.Job,
) attempt {
	a := attempt{Run: records.Run{
		Key:         u.Key(v),
		Revision:    v.Revision,
		Machine:     x.machine.ID,
		Status:      records.Failed,
		OnWorkClock: v.OnWorkClock,
		Uncounted:   v.Program != nil,
	}}
	if v.Follows != nil {
		// The time comes from the leader's row, so a resumed pair is the same as an unbroken one.
		leader := x.stored(u.Key(v.Follows))
		if !leader.Solved() {
			a.Message = "not run, because " + v.Follows.Name + " gave no solution and so no time"
			return a
		}
		Follow(&job, v.Follows.Method, leader)
		job.Leader.FurtherIterations = u.Instance.FurtherIterations
	}
	var logged loggedTrace
	a.make(ctx, algorithmOf(v, &logged), job)
	if a.Solved() && logged.points != nil {
		a.Trace = logged.points
	}
	return a
}

// Unstored does a job as an experiment would, and gives its row without a key or a revision.
func Unstored(ctx context.Context, algorithm solver.Algorithm, job solver.Job) records.Run {
	a := attempt{Run: records.Run{
		Status:      records.Failed,
		OnWorkClock: job.Budget.Clock == solver.WorkClock,
	}}
	a.make(ctx, algorithm, job)
	return a.Run
}

func (a *attempt) make(ctx context.Context, algorithm solver.Algorithm, job solver.Job) {
	result, err := solver.Solve(ctx, algorithm, job)
	a.Point = toPoint(job.Instance, result.Point)
	a.BudgetSeconds = toSeconds(job.Budget.Time)
	a.trouble = errors.Join(err, result.Tolerated)
	if err != nil {
		a.fail(err)
	} else {
		a.succeed(job.Instance, result)
	}
}

func (x *execution) stored(key records.Key) records.Run {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	run, _ := x.find(key)
	return run
}

// Follow gives a job the time of a run that a method has made.
func Follow(job *solver.Job, method solver.Algorithm, run records.Run) {
	leader := &solver.Leader{Iterations: run.Iterations}
	// A user's method may count iterations of its own besides those of its search.
	if IsBuiltIn(method) {
		leader.SearchCPU = toDuration(run.Seconds - run.SolverSeconds)
	}
	if user, ok := method.(solver.SearchUser); ok {
		leader.BuildsOn = user.BuildsOn()
	}
	if run.BeforeProof != nil {
		leader.WorkBeforeProof = toDuration(run.BeforeProof.WorkSeconds)
	}
	job.Leader = leader
	job.Budget.Time = toDuration(run.Time())
}

func (a *attempt) fail(err error) {
	a.Cost = ""
	a.Message = oneLine(err.Error())
	if errors.Is(err, solver.ErrNoSolution) {
		a.Status = records.NoSolution
	}
}

func (a *attempt) succeed(in *problem.Instance, result solver.Result) {
	a.Status = string(result.Status)
	a.Engine = result.Engine
	a.Message = oneLine(result.Message)
	a.HeuristicCost = toAmount(in, result.HeuristicCost)
	a.Bound = toAmount(in, result.Bound)
	if result.RemovedEdges != nil {
		a.RemovedEdges = records.Amount(strconv.Itoa(*result.RemovedEdges))
	}
	for _, point := range result.Trace {
		a.AddToTrace(toPoint(in, point))
	}
	if result.BeforeProof != nil {
		a.BeforeProof = new(toPoint(in, *result.BeforeProof))
	}
	if result.TraceEnd != nil {
		a.TraceEnd = new(toPoint(in, *result.TraceEnd))
	}
	a.solution = problem.FormatSolution(in, result.Solution)
}

// worthStoring fails for a run that an interrupt or a full disk has spoilt. That says nothing about
// its method, so the experiment stops and does the run again next time.
func (a *attempt) worthStoring(ctx context.Context) error {
	if a.Message != "" {
		// A scheduler signals every process, and a child may fall before this program hears of it.
		time.Sleep(100 * time.Millisecond)
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if errors.Is(a.trouble, syscall.ENOSPC) {
		return fmt.Errorf("%s: %s", a.Key, oneLine(a.trouble.Error()))
	}
	return nil
}

func oneLine(text string) string {
	joined := strings.ReplaceAll(strings.TrimSpace(text), "\n", " | ")
	return strings.Join(strings.Fields(safe.OneLine(joined)), " ")
}

// toSeconds keeps the whole microseconds, which is what a row holds.
func toSeconds(d time.Duration) float64 { return float64(max(0, d.Microseconds())) / 1e6 }

// toDuration is never zero, which would be no limit.
func toDuration(seconds float64) time.Duration {
	return max(time.Duration(math.Round(seconds*1e6)), 1) * time.Microsecond
}

func toAmount(in *problem.Instance, cost *problem.Cost) records.Amount {
	if cost == nil {
		return ""
	}
	return records.Amount(in.FormatCost(*cost))
}

func toPoint(in *problem.Instance, p solver.Point) records.Point {
	return records.Point{
		Cost:              toAmount(in, &p.Cost),
		Seconds:           toSeconds(p.CPU),
		SolverSeconds:     toSeconds(p.SolverCPU),
		Iterations:        p.Iterations,
		ProofSeconds:      toSeconds(p.ProofCPU),
		WorkSeconds:       toSeconds(p.Work),
		SolverWorkSeconds: toSeconds(p.SolverWork),
	}
}
