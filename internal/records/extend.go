package records

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"
	"slices"
)

// Extend adds another manifest's instances, variants, tunings, plan and invocations. It fails with
// a Mismatch if a name stands for something else there.
func (m *Manifest) Extend(other Manifest) error {
	changes := slices.Concat(
		m.addVariants(other.Variants), m.addInstances(other.Instances), m.addTunings(other.Tunings))
	m.Report = appendNew(m.Report, other.Report)
	m.Plan = appendNew(m.Plan, other.Plan)
	m.Invocations = appendNew(m.Invocations, other.Invocations)
	m.Baseline = cmp.Or(other.Baseline, m.Baseline)
	m.InList = m.InList || other.InList
	m.ReferenceClock = m.ReferenceClock || other.ReferenceClock
	if len(changes) > 0 {
		return Mismatch(changes)
	}
	return nil
}

func (m *Manifest) addVariants(variants []Variant) (changes []error) {
	for i, v := range m.Variants {
		m.Variants[i] = v.WithDefaults()
	}
	for _, v := range variants {
		v = v.WithDefaults()
		at := slices.IndexFunc(m.Variants, func(old Variant) bool { return old.Name == v.Name })
		if at < 0 {
			m.Variants = append(m.Variants, v)
			continue
		}
		changes = append(changes, variantChanges(m.Variants[at], v)...)
		m.Variants[at].update(v)
	}
	return changes
}

// update takes what may differ between two variants whose runs can share a folder.
func (v *Variant) update(other Variant) {
	v.Revision = cmp.Or(other.Revision, v.Revision)
	v.Label = other.Label
	if other.Files == nil {
		return
	}
	files := maps.Clone(other.Files)
	for name, checksum := range v.Files {
		if checksum == OutputFile {
			files[name] = OutputFile
		}
	}
	v.Files = files
}

func (m *Manifest) addInstances(instances []Instance) (changes []error) {
	places := map[string]int{}
	for i, in := range m.Instances {
		places[in.Name] = i
	}
	for _, in := range instances {
		at, known := places[in.Name]
		if !known {
			m.Instances = append(m.Instances, in)
			continue
		}
		if err := instanceChange(m.Instances[at], in); err != nil {
			changes = append(changes, err)
			continue
		}
		stored := &m.Instances[at]
		stored.Targets = in.Targets
		stored.FurtherIterations = cmp.Or(in.FurtherIterations, stored.FurtherIterations)
		stored.Source = cmp.Or(in.Source, stored.Source)
	}
	return changes
}

// instanceChange lets the targets differ, except for the lowest, at which the runs stop.
func instanceChange(old, now Instance) error {
	if old.SHA256 != now.SHA256 {
		return fmt.Errorf("instance %s has changed: its checksum was %.12s and is now %.12s",
			now.Name, old.SHA256, now.SHA256)
	}
	if lowest(old.Targets) != lowest(now.Targets) {
		return fmt.Errorf("instance %s: the lowest target was %s and is now %s",
			now.Name, lowest(old.Targets), lowest(now.Targets))
	}
	return nil
}

func lowest(targets []float64) string {
	if len(targets) == 0 {
		return "unset"
	}
	return fmt.Sprint(slices.Min(targets))
}

func appendNew[T any](list, more []T) []T {
	for _, item := range more {
		isItem := func(old T) bool { return reflect.DeepEqual(old, item) }
		if !slices.ContainsFunc(list, isItem) {
			list = append(list, item)
		}
	}
	return list
}
