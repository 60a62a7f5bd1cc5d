package config

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/experiments/config/budget"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/solver"
)

// applySets gives each experiment the settings under its own key set. Then all experiments get
// those of their list, and last those of the command line.
func (c *Config) applySets(pairs []string) error {
	shared := c.sets
	for _, pair := range pairs {
		setting, err := parseSet(pair)
		if err != nil {
			return err
		}
		shared = append(shared, setting)
	}
	for _, e := range c.Experiments {
		for _, setting := range e.sets {
			if err := applySet(setting, e); err != nil {
				return err
			}
		}
	}
	for _, setting := range shared {
		if err := applySet(setting, c.Experiments...); err != nil {
			return err
		}
	}
	return nil
}

// parseSet reads a command line's KEY=VALUE, in which [a,b] is a list.
func parseSet(pair string) (Setting, error) {
	origin := Flag("set " + pair)
	key, value, found := strings.Cut(pair, "=")
	key = strings.TrimSpace(key)
	value = strings.TrimSpace(value)
	if !found || key == "" {
		return Setting{}, origin.Errorf("expected KEY=VALUE")
	}
	if !strings.HasPrefix(value, "[") || !strings.HasSuffix(value, "]") {
		return newSetting(origin, key, value), nil
	}
	items := strings.Split(value[1:len(value)-1], ",")
	return Setting{Origin: origin, Key: key, Values: textsFrom(origin, items...), IsList: true}, nil
}

// applySet fails if no variant takes the setting.
func applySet(setting Setting, experiments ...*Experiment) error {
	dot := strings.LastIndex(setting.Key, ".")
	scope := setting.Key[:max(dot, 0)]
	setting.Key = textio.Key(setting.Key[dot+1:])
	if dot >= 0 {
		return setWithin(scope, setting, experiments)
	}
	return setEverywhere(setting, experiments)
}

// setEverywhere gives a setting to each variant that takes its key.
func setEverywhere(setting Setting, experiments []*Experiment) error {
	var allKeys []string
	for _, e := range experiments {
		for _, v := range e.Variants {
			keys := v.settableKeys()
			allKeys = append(allKeys, keys...)
			if slices.Contains(keys, setting.Key) {
				v.set(setting)
			}
		}
	}
	if slices.Contains(allKeys, setting.Key) {
		return nil
	}
	unknown := suggest.Unknown("key", setting.Key, sortedSet(allKeys))
	return setting.Errorf("no variant takes it: %w", unknown)
}

// setWithin gives a setting to the variant of a name, and within the experiment of that name to
// each variant that takes its key.
func setWithin(name string, setting Setting, experiments []*Experiment) error {
	var names []string
	taken := false
	for _, e := range experiments {
		for _, v := range e.Variants {
			names = append(names, v.Name, e.Name)
			takesInExperiment := e.Name == name && slices.Contains(v.settableKeys(), setting.Key)
			if v.Name == name || takesInExperiment {
				v.set(setting)
				taken = true
			}
		}
	}
	switch {
	case taken:
		return nil
	case slices.Contains(names, name):
		return setting.Errorf("no variant of %s takes %s", name, setting.Key)
	}
	return setting.Errorf("%w", suggest.Unknown("variant", name, sortedSet(names)))
}

// settableKeys lists what a setting that does not name this variant may change in it.
func (v *Variant) settableKeys() (keys []string) {
	if !v.follows() {
		keys = slices.Clone(budget.Keys)
	}
	return append(keys, v.parameters()...)
}

// parameters lists the keys of the variant's command, or of any of its algorithms.
func (v *Variant) parameters() (keys []string) {
	if v.Command != nil {
		return v.Command.OwnPlaceholders()
	}
	algorithms, _ := v.Setting("algorithm")
	for _, algorithm := range algorithms.Values {
		// An unknown algorithm is reported when the variant is built.
		if method, err := solver.Lookup(strings.ToLower(algorithm.Value)); err == nil {
			for _, param := range method.Params() {
				keys = append(keys, param.Name)
			}
		}
	}
	return keys
}

func sortedSet(names []string) []string {
	slices.Sort(names)
	return slices.Compact(names)
}
