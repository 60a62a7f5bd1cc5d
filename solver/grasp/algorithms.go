package grasp

import (
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/internal/private"
)

func init() {
	solver.Register("grasp", "greedy randomised construction and local search",
		func(p *solver.Params) solver.Algorithm {
			return heuristic{options: plainOptions(p)}
		})
	solver.Register("grasp-rc", "GRASP with path relinking",
		func(p *solver.Params) solver.Algorithm {
			return heuristic{options: ReadRelinkingOptions(p)}
		})
	solver.Register("dm-grasp-rc", "GRASP-RC that mines patterns once, half way through its budget",
		func(p *solver.Params) solver.Algorithm {
			return heuristic{options: miningOptions(p), mineOnce: true}
		})
	solver.Register("mdm-grasp-rc",
		"the paper's baseline: GRASP-RC that mines whenever its elite is stable",
		func(p *solver.Params) solver.Algorithm {
			return heuristic{options: ReadOptions(p)}
		})
}

type heuristic struct {
	options  Options
	mineOnce bool
}

func (h heuristic) Solve(run *solver.Run) (solver.Answer, error) {
	search := h.newSearch(run)
	search.start = run.Start
	yetToMine := h.mineOnce
	iterate := func() {
		if yetToMine && inSecondHalf(run) {
			search.mine()
			yetToMine = false
		}
		search.Step()
		run.Report(search.Cost())
	}
	if private.Of(run).Leader != nil && run.Budget.Time > 0 {
		return search.follow(run, iterate), nil
	}
	for run.Next() {
		iterate()
	}
	return search.Answer(), nil
}

func (h heuristic) newSearch(run *solver.Run) *Search {
	if search := goOnFromLeader(run, h.options); search != nil {
		return search
	}
	return NewSearch(run.Instance, run.Seed, h.options)
}

func inSecondHalf(run *solver.Run) bool {
	b := run.Budget
	if b.Iterations > 0 && run.Iterations() > b.Iterations/2 {
		return true
	}
	return b.Time > 0 && run.Elapsed() >= b.Time/2
}

// Revision is raised together with those of the methods that use a Search: mpo and mpo-feedback.
func (heuristic) Revision() int { return 3 }

func (h heuristic) SearchKey() string {
	if h.mineOnce {
		return ""
	}
	return h.options.Key()
}

func (h heuristic) Estimate(size solver.Size, budget solver.Budget) solver.Estimate {
	seconds := h.options.Seconds(size, budget)
	return solver.Estimate{Likely: seconds, Worst: seconds}.Within(budget)
}
