package config

import (
	"fmt"
	"slices"
)

// This file finds the keys and flags that are valid, and yet change nothing. Each gets a warning.

// Unused words the warning for a value. There is none for a value of an embedded config, which a
// user did not write.
func (o Origin) Unused(format string, args ...any) []string {
	if o.isEmbedded() {
		return nil
	}
	return []string{o.Errorf("%s", fmt.Sprintf(format, args...)).Error()}
}

// asksFor reports whether the experiment's report has any of some items.
func (e *Experiment) asksFor(items ...string) bool {
	isAsked := func(item string) bool { return slices.Contains(e.Report, item) }
	return slices.ContainsFunc(items, isAsked)
}

func (d decoder) unusedKeys(e *Experiment) (warnings []string) {
	if node, set := d.keys["folder"]; set && d.inList {
		warnings = append(warnings, originOf(node).Unused(
			"folder has no effect in a list, where each experiment gets a folder of its name")...)
	}
	if node, set := d.keys["report_folder"]; set && d.inList {
		warnings = append(warnings, originOf(node).Unused(
			"report_folder has no effect within a list, whose experiments share one report")...)
	}
	if node, set := d.keys[furtherKey]; set && !slices.ContainsFunc(e.Variants, (*Variant).follows) {
		warnings = append(warnings, originOf(node).Unused(
			"%s has no effect, because no variant has same_time_as", furtherKey)...)
	}
	if e.ReferenceClock && !e.asksFor("ttt") && e.Targets == nil {
		warnings = append(warnings, originOf(d.keys["reference_clock"]).Unused(
			"reference_clock has no effect, because only times to a target are shown at the "+
				"paper's pace")...)
	}
	for _, key := range tuningKeys {
		if node, set := d.keys[key]; set && e.Tuning == nil {
			warnings = append(warnings, originOf(node).Unused(
				"%s has no effect, because only `twopath tune` reads it", key)...)
		}
	}
	return warnings
}

// unusedFlags matters for a list of experiments, which the flags only narrow.
func (c *Config) unusedFlags(flags Flags) (warnings []string) {
	var kept instanceList
	hasTargets := false
	for _, e := range c.Experiments {
		kept = append(kept, e.Instances...)
		hasTargets = hasTargets || e.Targets != nil
	}
	if flags.Targets != nil && !hasTargets {
		warnings = Flag("targets").Unused("none of the listed experiments has targets to replace")
	}
	for _, text := range textsFrom(Flag("instances"), flags.Instances...) {
		var asked instanceList
		// Decoding has checked the text.
		_ = asked.addText(text)
		if !slices.ContainsFunc(asked, kept.has) {
			warnings = append(warnings, text.Unused(
				"%s is in none of the listed experiments, which this flag only narrows",
				text.Value)...)
		}
	}
	return warnings
}
