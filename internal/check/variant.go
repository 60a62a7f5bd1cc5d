package check

import (
	"maps"
	"slices"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/units"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// variant is a stored one, with its method as this program has it.
type variant struct {
	records.Variant
	// method is nil for an outside program, and for a method that this program lacks.
	method solver.Algorithm
	// params are what it was built from.
	params map[string]string
}

func newVariant(stored records.Variant) variant {
	v := variant{Variant: stored.WithDefaults()}
	return v.with(nil)
}

// with builds the method with some settings changed. It leaves it nil if it refuses them.
func (v variant) with(changes map[string]string) variant {
	method, err := solver.Lookup(v.Algorithm)
	if err != nil || v.Command != nil {
		return v
	}
	v.params = map[string]string{}
	for _, param := range method.Params() {
		v.params[param.Name] = v.Settings[param.Name]
		if param.Type == "percent" {
			v.params[param.Name] = units.MarkPercent(v.params[param.Name])
		}
	}
	maps.Copy(v.params, changes)
	v.method, _, _ = method.New(v.params)
	return v
}

// withEngine gives the variant as it is if it has no choice of engine.
func (v variant) withEngine(name string) variant {
	if _, usesEngine := v.method.(solver.EngineUser); !usesEngine || v.Settings["engine"] == "" {
		return v
	}
	return v.with(map[string]string{"engine": name})
}

// withAnyProver prefers the variant's own MIP engine to any other.
func (v variant) withAnyProver() (prover variant, found bool) {
	for _, candidate := range []variant{v, v.withEngine("auto")} {
		if engine, _, _ := solver.CPUClock.EngineOf(candidate.method); solver.IsMIPEngine(engine) {
			return candidate, true
		}
	}
	return v, false
}

// isOneSearch is true of a method whose path does not depend on its budget.
func (v variant) isOneSearch() bool { return records.SearchKeyOf(v.method) != "" }

func (v variant) budgetOn(in records.Instance) solver.Budget {
	spec := experiments.Limits{Clock: v.Clock()}
	for key, value := range v.Settings {
		if slices.Contains(experiments.LimitKeys, key) {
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
