package grasp

import (
	"math"

	"github.com/twopath/twopath/solver"
)

// Options are a search's parameters. Get them from [ReadOptions] or [DefaultOptions].
type Options struct {
	// A size of zero turns its step off, as does a stable of zero for repeated mining.
	pool, elite, patterns, stable int
	reference                     bool
}

// ReadOptions declares and reads the parameters of MDM-GRASP-RC.
func ReadOptions(p *solver.Params) Options {
	o := miningOptions(p)
	o.stable = p.Int("stable", 10, 1, math.MaxInt32, "iterations without a change in the elite before it is mined")
	return o
}

// DefaultOptions are those of the paper's MDM-GRASP-RC.
func DefaultOptions() Options { return ReadOptions(&solver.Params{}) }

func plainOptions(p *solver.Params) Options {
	return Options{reference: p.Choice("kernel", []string{"fast", "reference"}, "implementation, with equal results") == "reference"}
}

func relinkingOptions(p *solver.Params) Options {
	o := plainOptions(p)
	o.pool = p.Int("pool", 10, 2, 1000, "size of the relinking pool")
	return o
}

func miningOptions(p *solver.Params) Options {
	o := relinkingOptions(p)
	o.elite = p.Int("elite", 4, 2, 50, "size of the mining elite")
	o.patterns = p.Int("patterns", 10, 1, 1000, "most patterns kept from one mining")
	return o
}

func init() {
	solver.Register("grasp", "greedy randomised construction and local search",
		func(p *solver.Params) solver.Algorithm { return heuristic{options: plainOptions(p)} })
	solver.Register("grasp-rc", "GRASP with path relinking",
		func(p *solver.Params) solver.Algorithm { return heuristic{options: relinkingOptions(p)} })
	solver.Register("dm-grasp-rc", "GRASP-RC that mines patterns once, half way through its budget",
		func(p *solver.Params) solver.Algorithm { return heuristic{options: miningOptions(p), mineOnce: true} })
	solver.Register("mdm-grasp-rc", "the paper's baseline: GRASP-RC that mines whenever its elite is stable",
		func(p *solver.Params) solver.Algorithm { return heuristic{options: ReadOptions(p)} })
}

type heuristic struct {
	options  Options
	mineOnce bool
}

func (h heuristic) Solve(run *solver.Run) (solver.Answer, error) {
	search := NewSearch(run.Instance, run.Seed, h.options)
	for toMine := h.mineOnce; run.Next(); {
		if toMine && inSecondHalf(run) {
			search.mine()
			toMine = false
		}
		search.Step()
		run.Report(search.Cost())
	}
	return search.Answer(), nil
}

func inSecondHalf(run *solver.Run) bool {
	b := run.Budget
	return b.Iterations > 0 && run.Iterations() > b.Iterations/2 || b.Time > 0 && run.Elapsed() >= b.Time/2
}
