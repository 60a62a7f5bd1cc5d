package mpo

import (
	"fmt"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

// Row is a constraint of your own: the weights of the bought edges add up to at most AtMost. Weights
// may be negative, and an edge that has none counts nothing.
type Row struct {
	Weights map[problem.Edge]int
	AtMost  int
}

// heaviestWeight keeps every sum of weights within an int.
const heaviestWeight = 1e11

func (r Row) check(in *problem.Instance) error {
	for e, weight := range r.Weights {
		if !in.Has(e) {
			return fmt.Errorf("has a weight for the edge %v, which the graph lacks", e)
		}
		if weight > heaviestWeight || weight < -heaviestWeight {
			return fmt.Errorf("has the weight %d, which is beyond ±%g", weight, heaviestWeight)
		}
	}
	return nil
}

// isKeptBy is the definition, and shares nothing with the model that the engine gets.
func (r Row) isKeptBy(solution problem.Solution) bool {
	total := 0
	for _, e := range solution {
		total += r.Weights[e] + r.Weights[problem.Edge{U: e.V, V: e.U}]
	}
	return total <= r.AtMost
}

// whyNoEngine is for a step with rows, which the built-in solver knows nothing of.
func (o Options) whyNoEngine(clock solver.Clock) error {
	why := "neither highs nor cbc is on PATH"
	switch {
	case clock == solver.WorkClock:
		why = "the work clock cannot count an engine's work; use the clock cpu"
	case o.engine == solver.BuiltinEngine:
		why = "the parameter engine is builtin; set it to auto, highs or cbc"
	}
	return fmt.Errorf("%w: rows in MPO's step need one, and %s", solver.ErrNoEngine, why)
}
