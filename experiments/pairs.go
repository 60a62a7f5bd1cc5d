package experiments

import (
	"cmp"
	"slices"

	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/solver"
)

// Build sweeps each entry of a resolved spec. A leader is a variant with a budget of its own, and a
// follower one that gets a leader's time. All leaders come first.
func (all VariantSpecs) Build(clock solver.Clock) ([]*Variant, error) {
	var leaders, followers []*Variant
	for _, spec := range all {
		points, err := sweep(spec)
		if err != nil {
			return nil, err
		}
		for _, at := range points {
			v, err := buildVariant(spec, at)
			if err != nil {
				return nil, err
			}
			if err := v.useClock(clock); err != nil {
				return nil, err
			}
			if len(leaders)+len(followers) == maxVariants {
				return nil, spec.Errorf("the config is over the limit of %d variants", maxVariants)
			}
			if setting, follows := spec.Settings.Find(FollowKey); follows {
				v.origin = setting.Origin
				followers = append(followers, v)
			} else {
				leaders = append(leaders, v.Named(v.labels))
			}
		}
	}
	variants, err := pair(leaders, followers)
	if err != nil {
		return nil, err
	}
	return variants, checkVariants(variants)
}

// pair repeats a follower of a sweep for each of that sweep's variants.
func pair(leaders, followers []*Variant) ([]*Variant, error) {
	all := slices.Clone(leaders)
	for _, v := range followers {
		matches, err := findVariants(leaders, v.Leader())
		if err != nil {
			return nil, v.origin.Errorf(
				"same_time_as needs a variant with a budget of its own: %w", err)
		}
		for _, leader := range matches {
			all = append(all, v.following(leader))
			if leader.Once() || len(all) > maxVariants {
				return nil, v.origin.Errorf("same_time_as cannot follow a variant that runs "+
					"once, or make over %d variants", maxVariants)
			}
		}
	}
	return all, nil
}

func (v *Variant) following(leader *Variant) *Variant {
	labels := v.labels
	followsWholeSweep := v.Leader() != leader.Name
	if followsWholeSweep {
		labels = slices.Concat(v.labels, leader.labels)
	}
	follower := v.Named(labels)
	follower.Follows = leader
	follower.Settings[FollowKey] = leader.Name
	return follower
}

func checkVariants(variants []*Variant) error {
	names := map[string]bool{}
	for _, v := range variants {
		if names[v.Name] {
			return v.origin.Errorf("there are two variants named %s", v.Name)
		}
		names[v.Name] = true
	}
	return nil
}

// findVariants takes the name of one variant or of a sweep.
func findVariants(variants []*Variant, name string) ([]*Variant, error) {
	var names []string
	var matches []*Variant
	for _, v := range variants {
		names = append(names, v.Name)
		if v.Name == name || v.Family == name {
			matches = append(matches, v)
		}
	}
	if matches == nil {
		return nil, suggest.Unknown("variant", name, names)
	}
	return matches, nil
}

// checkBaseline takes a sweep only if each variant then has a baseline of its own. That is so if
// the sweep follows another, or if it is over the variants' budgets.
func checkBaseline(baseline Text, variants []*Variant) error {
	if baseline.Value == "" {
		return nil
	}
	sweep, err := findVariants(variants, baseline.Value)
	if err != nil {
		return baseline.Errorf("baseline: %w", err)
	}
	if len(sweep) == 1 || sweep[0].Follows != nil {
		return nil
	}
	for _, v := range variants {
		budgeted := cmp.Or(v.Follows, v).Variant
		hasOtherBudget := func(b *Variant) bool { return !b.SharesBudgetWith(budgeted) }
		partners := slices.DeleteFunc(slices.Clone(sweep), hasOtherBudget)
		if len(partners) != 1 && !v.Once() {
			return baseline.Errorf("the baseline is a sweep, and has no single variant with the "+
				"budget of %s; name one of its variants, such as %q", v.Name, sweep[0].Name)
		}
	}
	return nil
}
