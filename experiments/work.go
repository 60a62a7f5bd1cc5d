package experiments

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/problem"
)

// loaded is what the units of one instance share. It is freed when the last of them ends.
type loaded struct {
	of               *instance
	instance         func() (*problem.Instance, error)
	referenceSeconds func() (float64, error)
}

func (s *execution) run(ctx context.Context) error {
	if len(s.units) == 0 {
		fmt.Fprintf(s.Log, "%s: nothing to do; every run is in %s\n", s.name, s.dir)
		return nil
	}
	s.store.Invocations = append(s.store.Invocations, s.invocation())
	if err := s.store.Save(); err != nil {
		return err
	}
	fmt.Fprintf(s.Log, "%s, in %s: %s\n", s.name, s.dir, forecast(s.units, s.Jobs))
	s.progress = newProgress(s.Log, s.name, s.units, s.Jobs)
	defer s.progress.finish()
	workers, working := errgroup.WithContext(ctx)
	workers.SetLimit(s.Jobs)
	var current loaded
	for _, u := range s.units {
		if working.Err() != nil {
			break
		}
		first := current.of != u.instance
		if first {
			current = s.load(working, u.instance)
		}
		shared := current
		workers.Go(func() error { return s.runUnit(working, u, shared, first) })
	}
	err := workers.Wait()
	if ctx.Err() != nil && s.progress.done < s.progress.total {
		err = errors.New("interrupted")
	}
	if err != nil {
		return fmt.Errorf("%w\nThe %d finished runs are safe in %s; run the same command again for the rest", err, len(s.store.Runs), s.dir)
	}
	return nil
}

func (s *execution) load(ctx context.Context, in *instance) loaded {
	l := loaded{of: in, instance: sync.OnceValues(in.load)}
	l.referenceSeconds = sync.OnceValues(func() (float64, error) {
		instance, err := l.instance()
		if err != nil || !s.referenceClock {
			return 0, err
		}
		if stored := s.storedCalibration(in); stored > 0 {
			return stored, nil
		}
		iteration, err := grasp.ReferenceIteration(ctx, instance)
		return max(toSeconds(iteration), 1e-6), err
	})
	return l
}

func (s *execution) storedCalibration(in *instance) float64 {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, run := range s.store.Runs {
		if run.Instance == in.Name && run.Machine == s.machine.ID && run.ReferenceIterationSeconds > 0 {
			return run.ReferenceIterationSeconds
		}
	}
	return 0
}

func (s *execution) runUnit(ctx context.Context, u unit, shared loaded, first bool) error {
	in, err := shared.instance()
	if err == nil && first {
		// The other workers are busy with their runs meanwhile.
		_, err = shared.referenceSeconds()
	}
	if err != nil {
		return err
	}
	cache := &solver.Cache{}
	for _, v := range u.variants {
		run, solution := s.solve(ctx, u, v, solver.Job{Instance: in, Seed: u.seed, Budget: u.budget(v), Cache: cache})
		if run.Message != "" {
			// A scheduler signals every process, and the child may fall before this program hears of it.
			time.Sleep(100 * time.Millisecond)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if strings.Contains(strings.ToLower(run.Message), syscall.ENOSPC.Error()) {
			return fmt.Errorf("%s: %s", run.Key, run.Message)
		}
		if run.ReferenceIterationSeconds, err = shared.referenceSeconds(); err != nil {
			return err
		}
		if err := s.record(run, solution, u.estimate(v)); err != nil {
			return err
		}
	}
	return nil
}

func (s *execution) record(run records.Run, solution []byte, expected estimate) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if err := s.store.Append(run, solution); err != nil {
		return err
	}
	s.progress.add(run, expected)
	return nil
}

func (s *execution) solve(ctx context.Context, u unit, v *variant, job solver.Job) (run records.Run, solution []byte) {
	run = records.Run{Key: u.key(v), Machine: s.machine.ID, Status: records.Failed}
	if v.leader != nil {
		// The time comes from the leader's row, so a resumed pair is the same as an unbroken one.
		s.mutex.Lock()
		leader, _ := s.find(s.store.Results, u.key(v.leader))
		s.mutex.Unlock()
		if !leader.Solved() {
			run.Message = "not run, because " + v.leader.Name + " gave no solution and so no time"
			return run, nil
		}
		job.Budget.Time = max(time.Duration(math.Round(leader.Seconds*1e6)), 1) * time.Microsecond
		if v.isLeadersHeuristic() {
			job.Budget.MinIterations = leastIterationsAfter(leader)
		}
	}
	result, err := solver.Solve(ctx, v.algorithm, job)
	in := job.Instance
	run.Point, run.BudgetSeconds = toPoint(in, result.Point), toSeconds(job.Budget.Time)
	if err != nil {
		if run.Cost, run.Message = "", oneLine(err.Error()); errors.Is(err, solver.ErrNoSolution) {
			run.Status = records.NoSolution
		}
		return run, nil
	}
	run.Status, run.Engine, run.Message = string(result.Status), result.Engine, oneLine(result.Message)
	run.HeuristicCost, run.Bound = toAmount(in, result.HeuristicCost), toAmount(in, result.Bound)
	if result.RemovedEdges != nil {
		run.RemovedEdges = records.Amount(strconv.Itoa(*result.RemovedEdges))
	}
	for _, point := range result.Trace {
		run.Trace = append(run.Trace, toPoint(in, point))
	}
	if result.BeforeProof != nil {
		run.BeforeProof = new(toPoint(in, *result.BeforeProof))
	}
	return run, problem.FormatSolution(in, result.Solution)
}

// leastIterationsAfter is what a leader's own heuristic does as its follower, however slow the
// machine happens to be just then. Reports read its trace that far.
func leastIterationsAfter(leader records.Run) int {
	if leader.BeforeProof == nil {
		return leader.Iterations
	}
	return leader.BeforeProof.IterationsWorth(leader.IterationSeconds())
}

func oneLine(text string) string {
	return strings.Join(strings.Fields(safe.OneLine(strings.ReplaceAll(strings.TrimSpace(text), "\n", " | "))), " ")
}

func toSeconds(d time.Duration) float64 { return float64(max(0, d.Microseconds())) / 1e6 }

func toAmount(in *problem.Instance, cost *problem.Cost) records.Amount {
	if cost == nil {
		return ""
	}
	return records.Amount(in.FormatCost(*cost))
}

func toPoint(in *problem.Instance, p solver.Point) records.Point {
	return records.Point{Cost: toAmount(in, &p.Cost), Seconds: toSeconds(p.CPU), SolverSeconds: toSeconds(p.SolverCPU), Iterations: p.Iterations}
}
