package solver

import (
	"cmp"

	"github.com/twopath/twopath/solver/problem"
)

// The harness knows no method by name. An [Algorithm] tells it what it needs to know by
// implementing any of the interfaces in this file, all of which are optional.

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

// EngineUser is an Algorithm that hands a model to an engine. A method that embeds mpo.Options is
// one. The harness asks before any run, records the engine with the results, and prints each notice
// once.
type EngineUser interface {
	// Engine gives the name and version of the engine that it uses on a clock, as in [Answer].Engine.
	// The notice is empty, unless that is not the one that a user would expect. It fails if the
	// engine is not installed, or does not suit the clock.
	Engine(clock Clock) (name, notice string, err error)
}

// BuiltinEngine is the name of the engine that is part of this program. It proves nothing.
const BuiltinEngine = "builtin"

// IsMIPEngine tells the name of another program from that of the built-in engine, and from none.
func IsMIPEngine(name string) bool { return name != "" && name != BuiltinEngine }

// SearchUser is an Algorithm that first does a search, with grasp.SearchShared, and then builds on
// it. The variants of its sweep share that search, and a baseline that gets its time goes on from it.
type SearchUser interface {
	// BuildsOn is the Key of the search's options.
	BuildsOn() string
}

// Estimator is an Algorithm that knows roughly how long it takes. Any other is taken to iterate as
// fast as MDM-GRASP-RC. An estimate only words forecasts, and never limits a run.
type Estimator interface {
	Estimate(size Size, budget Budget) Estimate
}

// Size is what an [Estimator] is told of an instance.
type Size struct{ Nodes, Edges, Demands int }

// SizeOf returns that of an instance.
func SizeOf(in *problem.Instance) Size { return Size{in.Nodes(), in.EdgeCount(), len(in.Demands())} }

// Estimate is CPU seconds on a recent server core: as expected, and if every limit is reached.
type Estimate struct{ Likely, Worst float64 }

// Within applies a budget's time and target to the estimate for its iterations.
func (e Estimate) Within(b Budget) Estimate {
	limit := b.Time.Seconds()
	switch {
	case b.Iterations == 0 && b.Target != nil:
		// Nothing tells how hard a target is. Times to one have a long tail, so many runs last to
		// their limit.
		limit = cmp.Or(limit, TargetCap.Seconds())
		return Estimate{Likely: limit / 2, Worst: limit}
	case b.Iterations == 0 && limit > 0:
		return Estimate{Likely: limit, Worst: limit}
	case limit > 0:
		return Estimate{Likely: min(e.Likely, limit), Worst: min(e.Worst, limit)}
	}
	return e
}
