package check

import (
	"maps"
	"slices"

	"github.com/twopath/twopath/internal/base/units"
	"github.com/twopath/twopath/internal/config/budget"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// variant is a stored one, with its method as this program has it.
type variant struct {
	records.Variant
	// method is nil for an outside program, and for a method that this program lacks.
	method solver.Algorithm
}

func newVariant(stored records.Variant) variant {
	v := variant{Variant: stored.WithDefaults()}
	v.method = v.build(nil)
	return v
}

// build makes the method with some settings changed. It gives nil if the method refuses them.
func (v variant) build(changes map[string]string) solver.Algorithm {
	method, err := solver.Lookup(v.Algorithm)
	if err != nil || v.Command != nil {
		return nil
	}
	settings := map[string]string{}
	for _, param := range method.Params() {
		settings[param.Name] = v.Settings[param.Name]
		if param.Type == "percent" {
			settings[param.Name] = units.MarkPercent(settings[param.Name])
		}
	}
	maps.Copy(settings, changes)
	algorithm, _, _ := method.New(settings)
	return algorithm
}

// withEngine gives the method as it is if it has no choice of engine.
func (v variant) withEngine(name string) solver.Algorithm {
	if _, usesEngine := v.method.(solver.EngineUser); !usesEngine || v.Settings["engine"] == "" {
		return v.method
	}
	return v.build(map[string]string{"engine": name})
}

// withAnyProver prefers the variant's own MIP engine to any other. It is nil if there is none.
func (v variant) withAnyProver() solver.Algorithm {
	for _, method := range []solver.Algorithm{v.method, v.withEngine("auto")} {
		if engine, _ := solver.CPUClock.EngineOf(method); isMIPEngine(engine) {
			return method
		}
	}
	return nil
}

func isMIPEngine(name string) bool { return name != "" && name != solver.BuiltinEngine }

// isOneSearch is true of a method whose path does not depend on its budget.
func (v variant) isOneSearch() bool {
	searcher, ok := v.method.(solver.Searcher)
	return ok && searcher.SearchKey() != ""
}

func (v variant) budgetOn(in records.Instance) solver.Budget {
	spec := budget.Spec{Clock: v.Clock()}
	for key, value := range v.Settings {
		if slices.Contains(budget.Keys, key) {
			// A limit that cannot be read is left out, and the repeat then shows a difference.
			_, _ = spec.Set(key, value)
		}
	}
	b := spec.For(solver.Size{Nodes: in.Nodes, Edges: in.Edges, Demands: in.Demands})
	if b.Target == nil && len(in.Targets) > 0 {
		b.Target = new(slices.Min(in.Targets))
	}
	return b
}
