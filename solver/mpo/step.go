package mpo

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/internal/anneal"
	"github.com/twopath/twopath/solver/internal/mip"
	"github.com/twopath/twopath/solver/internal/reduced"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// Improve is MPO's step. It fixes the top edges of the search's best solution, removes the edges
// that the search has never seen, and solves the rest. The answer is never worse than that
// solution, and is reported to the run. The run also gets the measurements mpo_open_demands, mpo_paths
// and mpo_gain.
func (o Options) Improve(run *solver.Run, search *grasp.Search) (solver.Answer, error) {
	var fixed problem.Solution
	run.AsSolver(func() { fixed = o.Top(o.ranked(run.Instance, search)) })
	return o.ImproveFixing(run, search, fixed)
}

// ImproveFixing is [Options.Improve] with fixed edges of your own choice. They may be any edges of
// the graph, and it fails if one is not.
func (o Options) ImproveFixing(
	run *solver.Run, search *grasp.Search, fixed []problem.Edge,
) (solver.Answer, error) {
	if search.Cost() == math.MaxInt64 {
		return solver.Answer{}, errors.New("MPO's step needs a search that has done an iteration")
	}
	var start solver.Answer
	run.AsSolver(func() { start = search.Answer() })
	return o.doStep(run, start, fixed, search.Seen, nil)
}

// doStep takes a feasible start, all of whose edges are allowed.
func (o Options) doStep(
	run *solver.Run, start solver.Answer, fixed []problem.Edge, allowed reduced.Filter, rows []Row,
) (solver.Answer, error) {
	prover, err := o.proverOn(run.Clock())
	if err != nil {
		return solver.Answer{}, err
	}
	if prover == nil && len(rows) > 0 {
		return solver.Answer{}, o.whyNoEngine(run.Clock())
	}
	s := step{run: run, deadline: deadline(run, o.limit), answer: start, rows: rows}
	s.cost = costOf(run.Instance, start.Solution)
	s.answer.HeuristicCost = new(s.cost)
	s.answer.Engine = solver.BuiltinEngine

	// 1. Fix the edges, and remove those that are not allowed.
	s.asSolver(func() { err = s.reduce(fixed, allowed) })
	if err != nil {
		return solver.Answer{}, err
	}
	defer s.recordGain()

	// The annealing knows nothing of rows, so those leave the whole model to the engine.
	if len(rows) > 0 {
		s.answer.Engine = prover.String()
		s.answer.Status = s.undercut(*prover, s.timeLeft())
		return s.answer, nil
	}

	// 2. Solve what is left, by annealing.
	settled := s.anneal(anneal.Patience(s.model, o.effort), s.deadline)
	s.answer.BeforeProof = new(run.Now(s.cost))

	// 3. If there is a MIP engine, prove that answer optimal, or find a better one.
	switch {
	case prover != nil:
		s.answer.Engine = prover.String()
		s.answer.Status = s.prove(*prover)
	case !settled:
		s.answer.Status = s.stoppedStatus()
	}
	return s.answer, nil
}

// step is the state of one call of doStep.
type step struct {
	run *solver.Run
	// deadline is a reading of the run's clock.
	deadline time.Duration
	model    *reduced.Model
	rows     []Row
	annealer *anneal.Search
	// answer holds the best solution so far, and cost is its cost.
	answer solver.Answer
	cost   problem.Cost
	// modelCost is that of the model's best solution so far. It can lie above cost only if an edge
	// was fixed that the start does not have.
	modelCost problem.Cost
}

func (s *step) reduce(edges []problem.Edge, allowed reduced.Filter) error {
	in := s.run.Instance
	fixed, err := distinctEdges(in, edges)
	if err != nil {
		return err
	}
	meter := work.MeterOf(in)
	meter.Count(work.Step, 1)
	meter.Count(work.StepDemand, len(in.Demands()))
	s.model, err = reduced.New(in, fixed, allowed)
	if err != nil {
		return err
	}
	s.run.Record("mpo_open_demands", float64(len(s.model.Demands)))
	s.run.Record("mpo_paths", float64(s.model.PathCount()))
	if len(s.rows) > 0 {
		// The presolve drops paths and edges that a row may call for. Without it, no demand pays a
		// penalty in the engine's model either.
		s.modelCost = s.cost
		return nil
	}
	s.model.Presolve()
	s.annealer = anneal.New(s.model, s.model.ChoiceOf(s.answer.Solution), s.run.Seed)
	s.modelCost = math.MaxInt64
	s.keep(s.model.Solution(s.annealer.Best()))
	return nil
}

func (s *step) recordGain() {
	s.run.Record("mpo_gain", s.run.Instance.Float(*s.answer.HeuristicCost-s.cost))
}

func distinctEdges(in *problem.Instance, edges []problem.Edge) (problem.Solution, error) {
	var distinct problem.Solution
	for _, e := range edges {
		if !in.Has(e) {
			return nil, fmt.Errorf("MPO's step cannot fix the edge %v, which the graph lacks", e)
		}
		distinct = append(distinct, problem.NewEdge(e.U, e.V))
	}
	slices.SortFunc(distinct, problem.Edge.Compare)
	return slices.Compact(distinct), nil
}

// anneal reports true once it has had the given number of coolings in a row without a gain, and
// false if it had to stop before.
func (s *step) anneal(patience int, until time.Duration) (settled bool) {
	mustStop := func() bool { return s.run.Ended() || s.run.Elapsed() >= until }
	for fruitless := 0; fruitless < patience; {
		if mustStop() {
			return false
		}
		fruitless++
		s.asSolver(func() {
			gained := s.annealer.Cool(mustStop)
			if gained {
				fruitless = 0
				s.keep(s.model.Solution(s.annealer.Best()))
			}
		})
	}
	return true
}

// firstTurn is the longest that an engine is left alone with the result of a short annealing.
const firstTurn = 10 * time.Second

// prove lets the engine and the annealing take turns. A model that the engine does not settle soon
// may be beyond it, so the annealing then gets as much time, for a better answer and a tighter
// cutoff. The engine tries again only if it can have much longer than before.
func (s *step) prove(engine mip.Engine) solver.Status {
	turn := min(firstTurn, s.timeLeft()/2)
	turnEnds := s.run.Elapsed() + turn
	status := s.undercut(engine, turn)
	if status != solver.TimeLimit {
		return status
	}
	// An engine that is slow to stop does not use up the annealing's turn, unless the run must end.
	lateness := max(0, s.run.Elapsed()-turnEnds)
	s.deadline = deadline(s.run, s.timeLeft()+lateness)
	if s.timeLeft() < 3*turn {
		s.anneal(math.MaxInt, s.deadline)
		return s.stoppedStatus()
	}
	s.anneal(math.MaxInt, s.run.Elapsed()+turn)
	return s.undercut(engine, s.timeLeft())
}

// undercut asks the engine whether anything is cheaper than the best solution so far.
func (s *step) undercut(engine mip.Engine, limit time.Duration) solver.Status {
	if s.run.Ended() {
		return s.stoppedStatus()
	}
	var out mip.Outcome
	var failure error
	s.run.AsProof(func() time.Duration {
		linear := s.model.Linear()
		for _, row := range s.rows {
			linear.AddRow(row.Weights, row.AtMost)
		}
		known := int64(s.modelCost - linear.Constant)
		out, failure = engine.Undercut(s.run.Context(), &linear.Model, known, limit)
		if out.Chosen != nil {
			found := s.model.Solution(linear.Choice(out.Chosen))
			failure = errors.Join(failure, s.keepIfAllowed(found))
		}
		return out.CPU
	})
	s.run.Report(s.cost)
	switch {
	case failure != nil:
		s.run.Tolerate(failure)
		s.answer.Message = failure.Error()
		return solver.EngineFailure
	case out.Optimal:
		return solver.Optimal
	case out.NearlyOptimal:
		s.answer.Message = noProofMessage
		return solver.Complete
	}
	return solver.TimeLimit
}

// asSolver counts work as solver time, and then reports the best cost.
func (s *step) asSolver(work func()) {
	s.run.AsSolver(work)
	s.run.Report(s.cost)
}

func (s *step) keepIfAllowed(found problem.Solution) error {
	for i, row := range s.rows {
		if !row.isKeptBy(found) {
			return fmt.Errorf("the engine's solution breaks row %d", i+1)
		}
	}
	s.keep(found)
	return nil
}

func (s *step) keep(found problem.Solution) {
	in := s.run.Instance
	s.modelCost = min(s.modelCost, costOf(in, found))
	s.answer.Solution = cheaper(in, s.answer.Solution, found)
	s.cost = costOf(in, s.answer.Solution)
	s.model.Meter.Count(work.SolutionEdge, len(s.answer.Solution))
}

func (s *step) timeLeft() time.Duration { return s.deadline - s.run.Elapsed() }

// stoppedStatus is that of a step that was cut short: by its time, or else by the run's target.
func (s *step) stoppedStatus() solver.Status {
	if s.timeLeft() <= 0 {
		return solver.TimeLimit
	}
	return ""
}
