package grasp

import (
	"cmp"
	"fmt"
	"math"

	"github.com/twopath/twopath/solver"
)

// Options are a search's parameters. Get them from [ReadOptions], [ReadRelinkingOptions] or
// [DefaultOptions].
type Options struct {
	// A size of zero turns its step off, as does a stable of zero for repeated mining.
	pool, elite, patterns, stable int
	reference                     bool
}

// ReadOptions declares and reads the parameters of MDM-GRASP-RC.
func ReadOptions(p *solver.Params) Options {
	o := miningOptions(p)
	o.stable = p.Int("stable", 10, 1, math.MaxInt32,
		"iterations without a change in the elite before it is mined")
	return o
}

// DefaultOptions are those of the paper's MDM-GRASP-RC.
func DefaultOptions() Options { return ReadOptions(&solver.Params{}) }

func plainOptions(p *solver.Params) Options {
	kernel := p.Choice("kernel", []string{"fast", "reference"}, "implementation, with equal results")
	return Options{reference: kernel == "reference"}
}

// ReadRelinkingOptions declares and reads the parameters of GRASP-RC, which does not mine.
func ReadRelinkingOptions(p *solver.Params) Options {
	o := plainOptions(p)
	o.pool = p.Int("pool", 10, 2, 1000, "size of the relinking pool")
	return o
}

func miningOptions(p *solver.Params) Options {
	o := ReadRelinkingOptions(p)
	o.elite = p.Int("elite", 4, 2, 50, "size of the mining elite")
	o.patterns = p.Int("patterns", 10, 1, 1000, "most patterns kept from one mining")
	return o
}

func (o Options) minesRepeatedly() bool { return o.stable > 0 }

// Key names the search, for a [solver.SearchUser] that builds on it.
func (o Options) Key() string { return fmt.Sprintf("grasp%+v", o) }

// Seconds is roughly the CPU time of a budget's iterations, or of 1000 if it has none, for a
// [solver.Estimator].
func (o Options) Seconds(size solver.Size, budget solver.Budget) float64 {
	nodes, demands := float64(size.Nodes), float64(size.Demands)
	iteration := 2e-7 * demands * (1 + nodes/500)
	if o.reference {
		iteration = 5.5e-8 * demands * nodes
	}
	return iteration * float64(cmp.Or(budget.Iterations, 1000))
}
