package solver

import "cmp"

// The harness knows no method by name. An [Algorithm] tells it what it needs to know by
// implementing any of the interfaces in this file, all of which are optional.

// Checker is an Algorithm that needs something outside the program, such as a MIP engine.
// Check is called before any run starts.
type Checker interface {
	Check() error
}

// WorkChecker is an Algorithm whose work cannot always be counted, because it may call a MIP engine
// or another program. An [EngineUser] that is no WorkChecker is refused on the work clock, unless
// its engine is the built-in one.
type WorkChecker interface {
	// CheckWork fails, with the reason, if the algorithm cannot run on the work clock. If it can,
	// it uses no engine but the built-in one there, and the notice may say so.
	CheckWork() (notice string, err error)
}

// Revised is an Algorithm that counts its own versions. Each run is stored with the revision that
// made it, and a report says when it mixes them. The runs of any other Algorithm belong to the
// exact build of the program, so that no change to it can go unseen.
type Revised interface {
	// Revision must be raised whenever the method's results or its timing change.
	Revision() int
}

// KeyIgnorer is an Algorithm on which some keys have no effect. A user who sets one gets a warning.
type KeyIgnorer interface {
	// IgnoredKeys may name parameters, the limits iterations, time and target, and start.
	IgnoredKeys(budget Budget) []string
}

// EngineUser is an Algorithm that hands a model to an engine. The harness records the engine with
// the results, and prints each notice once before the runs.
type EngineUser interface {
	// DescribeEngine gives the engine's name and version, as in [Answer].Engine. The notice is
	// empty, unless the engine is not one that the user would expect.
	DescribeEngine() (name, notice string)
}

// BuiltinEngine is the name of the engine that is part of this program. It proves nothing.
const BuiltinEngine = "builtin"

// Searcher is an Algorithm that is one search and nothing else. If it gets the time of a run whose
// [Leader].BuildsOn is its own key, it can go on from that run's search, as MDM-GRASP-RC does.
type Searcher interface {
	// SearchKey names the search with its parameters. Equal keys walk the same trajectory, and a
	// budget only says where that ends, so `twopath check` can repeat a timed run from its
	// iterations. The key is empty if the trajectory depends on the budget.
	SearchKey() string
}

// SearchUser is an Algorithm that first does a search, through [Shared], and then builds on it.
//
// The variants of its sweep run in a row with one [Cache], so they share that search.
type SearchUser interface {
	// BuildsOn is the search's key, as a Searcher would give it.
	BuildsOn() string
}

// SolutionKeeper is an Algorithm whose solutions are findings in themselves. A sealed results
// folder keeps them all, where it otherwise keeps only each instance's best.
type SolutionKeeper interface {
	KeepsSolutions() bool
}

// Estimator is an Algorithm that knows roughly how long it takes. Any other is taken to iterate as
// fast as MDM-GRASP-RC. An estimate only words forecasts, and never limits a run.
type Estimator interface {
	Estimate(size Size, budget Budget) Estimate
}

// Size is what an [Estimator] is told of an instance.
type Size struct{ Nodes, Edges, Demands int }

// Estimate is CPU seconds on a recent server core: as expected, and if every limit is reached.
type Estimate struct{ Likely, Worst float64 }

// Within applies a budget's time and target to the estimate for its iterations.
func (e Estimate) Within(b Budget) Estimate {
	limit := b.Time.Seconds()
	switch {
	case b.Iterations == 0 && b.Target != nil:
		// Nothing tells how hard a target is. Times to one have a long tail, so many runs last to
		// their limit.
		limit = cmp.Or(limit, targetCap.Seconds())
		return Estimate{Likely: limit / 2, Worst: limit}
	case b.Iterations == 0 && limit > 0:
		return Estimate{Likely: limit, Worst: limit}
	case limit > 0:
		return Estimate{Likely: min(e.Likely, limit), Worst: min(e.Worst, limit)}
	}
	return e
}
