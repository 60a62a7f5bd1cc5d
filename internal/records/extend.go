package records

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/twopath/twopath/solver"
)

// Extend adds another manifest's instances, variants, plan and invocations. It fails, and lists
// every difference, if a name stands for something else there.
func (m *Manifest) Extend(other Manifest) error {
	var changes []error
	for i, v := range m.Variants {
		m.Variants[i] = v.withDefaults()
	}
	for _, v := range other.Variants {
		v = v.withDefaults()
		if old, known := m.Variant(v.Name); known {
			changes = append(changes, variantChanges(old, v)...)
		} else {
			m.Variants = append(m.Variants, v)
		}
	}
	places := map[string]int{}
	for i, in := range m.Instances {
		places[in.Name] = i
	}
	for _, in := range other.Instances {
		at, known := places[in.Name]
		switch {
		case !known:
			m.Instances = append(m.Instances, in)
		case m.Instances[at].SHA256 != in.SHA256:
			changes = append(changes, fmt.Errorf("instance %s has changed: its checksum was %.12s and is now %.12s", in.Name, m.Instances[at].SHA256, in.SHA256))
		case lowest(m.Instances[at].Targets) != lowest(in.Targets):
			changes = append(changes, fmt.Errorf("instance %s: the lowest target was %s and is now %s", in.Name, lowest(m.Instances[at].Targets), lowest(in.Targets)))
		default:
			m.Instances[at].Targets = in.Targets
		}
	}
	m.Report = appendNew(m.Report, other.Report)
	m.Plan = appendNew(m.Plan, other.Plan)
	m.Invocations = appendNew(m.Invocations, other.Invocations)
	if other.Baseline != "" {
		m.Baseline = other.Baseline
	}
	return errors.Join(changes...)
}

// withDefaults gives a variant from an earlier release the parameters that its method has gained
// since, at their defaults.
func (v Variant) withDefaults() Variant {
	method, err := solver.Lookup(v.Algorithm)
	if err != nil {
		return v
	}
	settings := map[string]string{}
	for _, param := range method.Params() {
		settings[param.Name] = param.Value
	}
	maps.Copy(settings, v.Settings)
	v.Settings = settings
	return v
}

func lowest(targets []float64) string {
	if len(targets) == 0 {
		return "unset"
	}
	return fmt.Sprint(slices.Min(targets))
}

func appendNew[T any](list, more []T) []T {
	for _, item := range more {
		if !slices.ContainsFunc(list, func(old T) bool { return reflect.DeepEqual(old, item) }) {
			list = append(list, item)
		}
	}
	return list
}

func variantChanges(old, now Variant) (changes []error) {
	changed := func(what, was, is string) {
		if was != is {
			changes = append(changes, fmt.Errorf("variant %s: %s was %s and is now %s", old.Name, what, orUnset(was), orUnset(is)))
		}
	}
	if changed("the algorithm", old.Algorithm, now.Algorithm); changes != nil {
		return changes
	}
	changed("the command", fmt.Sprintf("%q", old.Command), fmt.Sprintf("%q", now.Command))
	changed("the checksum of the command's files", fmt.Sprintf("%.12s", old.CommandSHA256), fmt.Sprintf("%.12s", now.CommandSHA256))
	keys := slices.AppendSeq(slices.Collect(maps.Keys(old.Settings)), maps.Keys(now.Settings))
	slices.Sort(keys)
	for _, key := range slices.Compact(keys) {
		changed(key, old.Settings[key], now.Settings[key])
	}
	return changes
}

func orUnset(value string) string {
	if value == "" {
		return "unset"
	}
	return value
}
