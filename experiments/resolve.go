package experiments

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/suggest"
)

// Resolve returns the spec of each experiment in a config, with all that stands elsewhere worked in:
// its name, each variant's algorithm, the pairs under set and the flags.
func (s Spec) Resolve() ([]Spec, error) {
	parts, shared := []Spec{s}, Settings(nil)
	if s.isList() {
		parts, shared = lists.Collect(s.Experiments.Items, s.passFlagsTo), s.Set
	}
	for i := range parts {
		if err := parts[i].resolveOwn(); err != nil {
			return nil, err
		}
	}
	for _, setting := range shared {
		if err := applySet(setting, parts); err != nil {
			return nil, err
		}
	}
	for _, part := range parts {
		for _, v := range part.Variants {
			if err := v.checkKeysAreClear(); err != nil {
				return nil, err
			}
		}
	}
	return parts, nil
}

// passFlagsTo gives an experiment of a list the flags that replace its keys. Only one that has targets
// gets new ones. The flag for instances narrows them, which the plan does.
func (s Spec) passFlagsTo(part Spec) Spec {
	flags := Spec{Seeds: s.Seeds, Clock: s.Clock}
	if !part.Targets.IsZero() {
		flags.Targets = s.Targets
	}
	if part.Instances.IsZero() && !s.Instances.IsZero() {
		flags.Instances.Origin = s.Instances.Origin
	}
	return part.Overlay(flags)
}

func (s *Spec) resolveOwn() error {
	if len(s.Variants) == 0 {
		return s.Errorf("the config has no variants")
	}
	name, err := s.name()
	if err != nil {
		return err
	}
	s.Name = s.Text(name)
	s.Variants = slices.Clone(s.Variants)
	for i, v := range s.Variants {
		if s.Variants[i], err = v.withMethod(); err != nil {
			return err
		}
	}
	for _, setting := range s.Set {
		if err := applySet(setting, []Spec{*s}); err != nil {
			return err
		}
	}
	s.Set = nil
	return nil
}

func (s Spec) name() (string, error) {
	file := strings.TrimPrefix(filepath.Base(s.File), embeddedPrefix)
	return s.Name.Or("name", strings.TrimSuffix(file, filepath.Ext(file)))
}

// applySet changes the variants of some experiments in place. It fails if none takes the setting.
func applySet(setting Setting, experiments []Spec) error {
	dot := strings.LastIndex(setting.Key, ".")
	scope, isScoped := setting.Key[:max(dot, 0)], dot >= 0
	setting.Key = setting.Key[dot+1:]
	var names, keys []string
	isTaken := false
	for _, e := range experiments {
		for i, v := range e.Variants {
			names = append(names, v.Name, e.Name.Value)
			keys = append(keys, v.settableKeys()...)
			isInScope := !isScoped || scope == e.Name.Value
			if scope == v.Name || (isInScope && slices.Contains(v.settableKeys(), setting.Key)) {
				e.Variants[i] = v.With(setting)
				isTaken = true
			}
		}
	}
	switch {
	case isTaken:
		return nil
	case !isScoped:
		unknown := suggest.Unknown("key", setting.Key, lists.SortedSet(keys))
		return setting.Errorf("no variant takes it: %w", unknown)
	case slices.Contains(names, scope):
		return setting.Errorf("no variant of %s takes %s", scope, setting.Key)
	}
	return setting.Errorf("%w", suggest.Unknown("variant", scope, lists.SortedSet(names)))
}
