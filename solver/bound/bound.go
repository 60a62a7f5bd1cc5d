// Package bound computes a cost that no solution can go below. That tells how far from the optimum
// a solution can be at most, and proves it optimal where the two are equal. It needs no outside
// solver. Importing it registers the method lower-bound.
//
// It has two bounds, and gives the higher. The plain one, in plain.go, is close to the value of the
// Path model's relaxation. The strong one, in strong.go, is close to that of the model in package
// rooted, and often meets the optimum where most pairs are demands. It takes more time and memory.
package bound

import (
	"context"
	"math"
	"time"

	"github.com/twopath/twopath/solver/internal/rooted"
	"github.com/twopath/twopath/solver/problem"
)

// Effort is counted in paths times steps, of which a core does about 10⁸ in a second.
const (
	briefEffort   = 3e8
	turnEffort    = 1e6
	mostEffort    = 3e10
	timePerEffort = 10 * time.Nanosecond
)

// Lower returns a valid bound within a few seconds, also when the context ends early. The same
// instance gives the same bound. Where the demands have over 20 million paths, it is only a count
// of the nodes' cheapest edges. It stops as soon as it meets the cost of a known solution.
func Lower(ctx context.Context, in *problem.Instance, known problem.Cost) problem.Cost {
	return newProver(ctx, in, briefEffort).Finish(known)
}

// Prover works on a bound in turn with a search, as a host.Prover. It goes on for as long as the
// bound rises towards the search's cost, which may be minutes on 200 nodes.
type Prover struct {
	ctx    context.Context
	in     *problem.Instance
	strong *strong
}

// NewProver does no work yet.
func NewProver(ctx context.Context, in *problem.Instance) *Prover {
	return newProver(ctx, in, mostEffort)
}

func newProver(ctx context.Context, in *problem.Instance, effort float64) *Prover {
	if !promisesGain(in) {
		effort = 0
	}
	return &Prover{ctx: ctx, in: in, strong: newStrong(in, effort)}
}

// promisesGain is false of a large instance with few demands. The strong bound would be slow there,
// and little stronger, because few of its rows hold two paths.
func promisesGain(in *problem.Instance) bool {
	const small = 300_000
	return rooted.Size(in) <= small || demandShare(in) >= 0.25
}

// demandShare is the share of all pairs that are demands.
func demandShare(in *problem.Instance) float64 {
	return float64(2*len(in.Demands())) / float64(in.Nodes()*(in.Nodes()-1))
}

// Proves takes a short turn, and reports whether nothing can be cheaper than the best cost.
func (p *Prover) Proves(best problem.Cost) bool {
	p.strong.take(turnEffort, best, p.goesOn)
	return p.strong.bound >= best
}

// Finish goes on until the bound meets the best cost or levels off, and returns it.
func (p *Prover) Finish(best problem.Cost) problem.Cost {
	p.strong.take(math.Inf(1), best, p.goesOn)
	if p.strong.bound >= best {
		return p.strong.bound
	}
	plain := newPlain(p.in)
	sweepsLeft := plain.defaultSweeps()
	return max(p.strong.bound, plain.bound(p.goesOn, func() bool {
		sweepsLeft--
		return sweepsLeft >= 0 && p.goesOn()
	}))
}

func (p *Prover) goesOn() bool { return p.ctx.Err() == nil }
