package plan

import (
	"slices"

	"github.com/twopath/twopath/experiments/config"
	"github.com/twopath/twopath/experiments/config/budget"
	"github.com/twopath/twopath/solver"
)

// unusedKeys warns of the keys that change nothing, once the variants and instances are known.
func (e *Experiment) unusedKeys(source *config.Experiment) (warnings []string) {
	if source.Baseline.Value != "" {
		mayCompare := func(item string) bool {
			return item == "comparison" || item == "table3" || item == "table4"
		}
		switch {
		case !slices.ContainsFunc(e.Report, mayCompare):
			warnings = source.Baseline.Unused("baseline has no effect, because only the report " +
				"comparison uses it")
		case len(e.Variants) == 1:
			warnings = source.Baseline.Unused("baseline has no effect with only one variant")
		}
	}
	warnings = append(warnings, source.Targets.UnusedNames(e.Block().Instances)...)
	warnings = append(warnings, source.Further.UnusedNames(e.Block().Instances)...)
	for _, v := range e.Variants {
		family := source.Variants[slices.IndexFunc(source.Variants, func(s *config.Variant) bool {
			return s.Name == v.Family
		})]
		for _, key := range e.keysIgnoredBy(v) {
			if setting, isSet := family.Setting(key); isSet {
				warnings = append(warnings, setting.Unused("%s has no effect on the variant %s%s",
					key, v.Family, whyIgnored(v, key))...)
			}
		}
	}
	return warnings
}

func (e *Experiment) keysIgnoredBy(v *Variant) []string {
	if v.Program != nil {
		// A program is stopped at its time, but must be told of any other limit.
		return slices.DeleteFunc([]string{"iterations", "target"}, v.Program.Has)
	}
	ignorer, ok := v.Method.(solver.KeyIgnorer)
	if !ok || len(e.Instances) == 0 {
		return nil
	}
	b := Unit{Instance: e.Instances[0]}.Budget(v)
	if v.Follows != nil {
		b.Time = 1
	}
	return budget.WithAllTimes(ignorer.IgnoredKeys(b))
}

func whyIgnored(v *Variant, key string) string {
	if v.Program == nil {
		return ""
	}
	return ", whose command lacks {" + key + "}"
}
