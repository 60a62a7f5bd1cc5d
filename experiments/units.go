package experiments

import (
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// Unit is the runs of one instance and seed that one worker does in a row: an equal-time pair, or a
// sweep that shares its search.
type Unit struct {
	Instance *Instance
	Seed     int
	Variants []*Variant
}

// Key identifies a variant's run in the unit.
func (u Unit) Key(v *Variant) records.Key {
	return records.Key{Instance: u.Instance.Name, Variant: v.Name, Seed: u.Seed}
}

// Budget is a variant's own. A follower's time is added to it once its leader has run.
func (u Unit) Budget(v *Variant) solver.Budget {
	b := v.limits.For(u.Instance.size())
	if targets := u.Instance.Targets; b.Target == nil && len(targets) > 0 {
		b.Target = new(slices.Min(targets))
	}
	return b
}

// Units is a list of work.
type Units []Unit

// Runs counts the runs.
func (units Units) Runs() (count int) {
	for _, u := range units {
		count += len(u.Variants)
	}
	return count
}

// Has reports whether a variant has a run among the units.
func (units Units) Has(v *Variant) bool {
	return slices.ContainsFunc(units, func(u Unit) bool { return slices.Contains(u.Variants, v) })
}

// variantsByKey gives each run its variant.
func (units Units) variantsByKey() map[records.Key]*Variant {
	variants := map[records.Key]*Variant{}
	for _, u := range units {
		for _, v := range u.Variants {
			variants[u.Key(v)] = v
		}
	}
	return variants
}

// ByInstance cuts the list wherever its instance changes.
func (units Units) ByInstance() (batches []Units) {
	start := 0
	for i, u := range units {
		isLast := i+1 == len(units) || units[i+1].Instance != u.Instance
		if isLast {
			batches = append(batches, units[start:i+1])
			start = i + 1
		}
	}
	return batches
}

// Without leaves out the runs that are done.
func (units Units) Without(done func(records.Key) bool) (left Units) {
	for _, u := range units {
		u.Variants = slices.DeleteFunc(slices.Clone(u.Variants), func(v *Variant) bool {
			return done(u.Key(v))
		})
		if len(u.Variants) > 0 {
			left = append(left, u)
		}
	}
	return left
}

// Units lists a shard's work, small instances first. A unit's shard depends on the plan alone.
func (e *Experiment) Units(shard Shard) (units Units) {
	groups := e.groups()
	for i, in := range e.Instances {
		for j, seed := range e.Seeds {
			for g, group := range groups {
				// Adding g keeps a shard from always getting the same group.
				turn := i*len(e.Seeds) + j + g
				u := Unit{Instance: in, Seed: seed, Variants: group}
				if group.runsOnce() {
					if j > 0 {
						continue
					}
					turn = i + g
					u.Seed = records.OnceSeed
				}
				if shard.owns(turn) {
					units = append(units, u)
				}
			}
		}
	}
	return units
}

// group is the variants that make a unit on each instance and seed.
type group []*Variant

func (g group) runsOnce() bool { return g[0].Once() }

// takes is true of a follower of one of its variants, and of a variant of the same sweep that can
// share a search.
func (g group) takes(v *Variant) bool {
	if v.Follows != nil {
		return slices.Contains(g, v.Follows)
	}
	_, buildsOnSearch := v.Method.(solver.SearchUser)
	sameSweep := g[0].Family == v.Family && g.runsOnce() == v.Once()
	return buildsOnSearch && sameSweep
}

func (e *Experiment) groups() (groups []group) {
	for _, v := range e.Variants {
		at := slices.IndexFunc(groups, func(g group) bool { return g.takes(v) })
		if at < 0 {
			groups = append(groups, group{v})
		} else {
			groups[at] = append(groups[at], v)
		}
	}
	return groups
}
