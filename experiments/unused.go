package experiments

import (
	"slices"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/solver"
)

// This file finds the keys and flags that are valid, and yet change nothing. Each gets a warning.

type warnings []string

// add passes over a key that was not given, and one of an embedded config, which no user wrote.
func (w *warnings) add(origin Origin, format string, args ...any) {
	if origin != (Origin{}) && !origin.isEmbedded() {
		*w = append(*w, origin.Errorf(format, args...).Error())
	}
}

func unusedInList(list Spec, parts []Spec) (w warnings) {
	var listed []InstanceSpec
	hasTargets := false
	for _, part := range parts {
		w.add(part.Folder.Origin,
			"folder has no effect in a list, where each experiment gets a folder of its name")
		w.add(part.ReportFolder.Origin,
			"report_folder has no effect within a list, whose experiments share one report")
		// The plan reports the faults of these entries.
		own, _ := expand(part.Instances)
		listed = append(listed, own...)
		hasTargets = hasTargets || !part.Targets.IsZero()
	}
	if !hasTargets {
		w.add(list.Targets.Origin, "none of the listed experiments has targets to replace")
	}
	for _, entry := range list.Instances.Items {
		asked, _ := entry.expand()
		if !slices.ContainsFunc(asked, func(in InstanceSpec) bool { return in.isAmong(listed) }) {
			w.add(entry.Origin, "%s is in none of the listed experiments, which this flag only narrows",
				entry.Short.Value)
		}
	}
	return w
}

func (e *Experiment) unusedKeys(spec Spec) (w warnings) {
	if !slices.ContainsFunc(spec.Variants, VariantSpec.follows) {
		w.add(spec.FurtherIterations.Origin,
			"further_iterations has no effect, because no variant has same_time_as")
	}
	if e.ReferenceClock && !e.asksFor("ttt") && spec.Targets.IsZero() {
		w.add(spec.ReferenceClock.Origin,
			"reference_clock has no effect, because only times to a target are shown at the paper's pace")
	}
	const onlyForTuning = "%s has no effect, because only `twopath tune` reads it"
	w.add(spec.TestInstances.Origin, onlyForTuning, "test_instances")
	w.add(spec.TuningRuns.Origin, onlyForTuning, "tuning_runs")
	w.add(spec.TuningSeed.Origin, onlyForTuning, "tuning_seed")
	switch {
	case !e.asksFor(defaultReport, "table3", "table4"):
		w.add(spec.Baseline.Origin, "baseline has no effect, because only the report comparison uses it")
	case len(e.Variants) == 1:
		w.add(spec.Baseline.Origin, "baseline has no effect with only one variant")
	}
	if isNarrowed := spec.Instances.IsFlag(); !isNarrowed {
		w.addUnusedNames("targets", spec.Targets, e)
		w.addUnusedNames("further_iterations", spec.FurtherIterations, e)
	}
	for _, v := range e.Variants {
		family, _ := lists.Find(spec.Variants, func(s VariantSpec) bool { return s.Name == v.Family })
		for _, key := range e.keysIgnoredBy(v) {
			setting, _ := family.Settings.Find(key)
			w.add(setting.Origin, "%s has no effect on the variant %s%s", key, v.Family, whyIgnored(v, key))
		}
	}
	return w
}

func (e *Experiment) asksFor(items ...string) bool {
	return slices.ContainsFunc(items, func(item string) bool { return slices.Contains(e.Report, item) })
}

func (w *warnings) addUnusedNames(key string, values ByInstance, e *Experiment) {
	_, unused := values.among(e.Block().Instances)
	for _, name := range unused {
		w.add(values.Origin, "%s: there is no instance %s", key, name)
	}
}

func (e *Experiment) keysIgnoredBy(v *Variant) []string {
	if v.Program != nil {
		// A program is stopped at its time, but must be told of any other limit.
		return slices.DeleteFunc([]string{"iterations", "target"}, v.Program.has)
	}
	ignorer, ok := v.Method.(solver.KeyIgnorer)
	if !ok || len(e.Instances) == 0 {
		return nil
	}
	b := Unit{Instance: e.Instances[0]}.Budget(v)
	if v.Follows != nil {
		b.Time = 1
	}
	return WithAllTimes(ignorer.IgnoredKeys(b))
}

func whyIgnored(v *Variant, key string) string {
	if v.Program == nil {
		return ""
	}
	return ", whose command lacks {" + key + "}"
}
