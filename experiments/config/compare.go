package config

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/experiments/config/budget"
	"github.com/twopath/twopath/experiments/config/command"
	"github.com/twopath/twopath/internal/base/textio"
)

// Comparison is the arguments of `twopath compare`. Package experiments explains the fields.
type Comparison struct {
	Config     string
	Algorithms []string
	Command    []string
	Name       string
	Baseline   string
	SameTime   bool
}

// fromCompare is the origin of what a comparison adds to a config.
var fromCompare = Origin{File: "compare"}

// Load starts from the embedded config compare, which has the baseline as its only variant.
func (c Comparison) Load(flags Flags) (*Config, error) {
	if c.Config != "" {
		return loadWithBaseline(c.Config, flags)
	}
	config, err := loadCompareDefaults(flags)
	if err != nil {
		return nil, err
	}
	e := config.Experiments[0]
	sets, err := sortSets(flags.Set)
	if err != nil {
		return nil, err
	}
	if sets.limits == nil {
		sets.limits = slices.DeleteFunc(e.Variants[0].Settings, func(s Setting) bool {
			return s.Key == "algorithm"
		})
	}
	baseline := cmp.Or(c.Baseline, e.Baseline.Value)
	e.Variants, err = c.variants(baseline, sets)
	if err != nil {
		return nil, err
	}
	e.Baseline = Text{Origin: fromCompare, Value: baseline}
	e.Name = "compare " + e.Variants[0].Name
	e.Origin = fromCompare
	config.Origin = fromCompare
	return config, config.applySets(sets.scoped)
}

func loadCompareDefaults(flags Flags) (*Config, error) {
	var r reader
	doc, err := r.read("compare", Origin{File: embeddedPrefix})
	if err != nil {
		return nil, err
	}
	return r.decode(doc, flags)
}

// loadWithBaseline gives a config that names no baseline the default one. If the config has no
// such variant, that is added with the time of the first.
func loadWithBaseline(nameOrPath string, flags Flags) (*Config, error) {
	defaults, err := loadCompareDefaults(Flags{})
	if err != nil {
		return nil, err
	}
	c, err := loadBeforeSets(nameOrPath, flags)
	if err != nil {
		return nil, err
	}
	if e := c.Experiments[0]; !c.IsList && e.Baseline.Value == "" {
		e.addBaseline(defaults.Experiments[0].Baseline.Value)
	}
	for _, e := range c.Experiments {
		if !e.asksFor("comparison") {
			e.Report = append(e.Report, "comparison")
		}
	}
	return c, c.applySets(flags.Set)
}

func (e *Experiment) addBaseline(algorithm string) {
	e.Baseline = Text{Origin: fromCompare, Value: algorithm}
	if slices.ContainsFunc(e.Variants, func(v *Variant) bool { return v.Name == algorithm }) {
		return
	}
	e.Variants = append(e.Variants, &Variant{
		Origin: fromCompare,
		Name:   algorithm,
		Settings: []Setting{
			newSetting(fromCompare, "same_time_as", e.Variants[0].Name),
			newSetting(fromCompare, "algorithm", algorithm),
		},
	})
}

// comparisonSets are the pairs of --set, by whom they go to.
type comparisonSets struct {
	// limits hold for all variants, and params for all but the baseline.
	limits, params []Setting
	// scoped pairs name their variant.
	scoped []string
}

func sortSets(pairs []string) (sets comparisonSets, err error) {
	// The arguments say which algorithm or command to run.
	given := map[string]bool{"algorithm": true, "command": true}
	for _, pair := range pairs {
		setting, err := parseSet(pair)
		if err != nil {
			return sets, err
		}
		setting.Key = textio.Key(setting.Key)
		switch {
		case strings.Contains(setting.Key, "."):
			sets.scoped = append(sets.scoped, pair)
		case given[setting.Key]:
			return sets, setting.Errorf("the key %q is already given", setting.Key)
		case slices.Contains(budget.Keys, setting.Key):
			sets.limits = append(sets.limits, setting)
		default:
			sets.params = append(sets.params, setting)
		}
		given[setting.Key] = true
	}
	return sets, nil
}

// variants are the algorithms, then the command, and last the baseline.
func (c Comparison) variants(baseline string, sets comparisonSets) ([]*Variant, error) {
	methods := slices.Clone(c.Algorithms)
	if len(c.Command) > 0 {
		methods = append(methods, commandName(c.Command))
	}
	nameIsAmbiguous := c.Name != "" && len(methods) > 1
	if len(methods) == 0 || nameIsAmbiguous {
		return nil, errors.New(
			"a comparison needs an algorithm or a command, and just one if it has a name")
	}
	var variants []*Variant
	for i, method := range methods {
		v, err := newVariant(fromCompare, cmp.Or(c.Name, sets.nameFor(method, baseline)))
		if err != nil {
			return nil, err
		}
		if i < len(c.Algorithms) {
			v.set(newSetting(fromCompare, "algorithm", method))
		} else {
			v.Command = &command.Template{Args: c.Command, Dir: "."}
		}
		for _, setting := range slices.Concat(sets.limits, sets.params) {
			v.set(setting)
		}
		variants = append(variants, v)
	}
	last, err := c.baselineVariant(baseline, variants[0], sets.limits)
	return append(variants, last), err
}

func (c Comparison) baselineVariant(name string, first *Variant, limits []Setting) (*Variant, error) {
	v, err := newVariant(fromCompare, name)
	if err != nil {
		return nil, err
	}
	if c.SameTime {
		limits = []Setting{newSetting(fromCompare, "same_time_as", first.Name)}
	}
	v.set(newSetting(fromCompare, "algorithm", name))
	for _, limit := range limits {
		v.set(limit)
	}
	return v, nil
}

// nameFor shows the parameters that were set. A sweep's values join the name later.
func (s comparisonSets) nameFor(method, baseline string) string {
	name := method
	for _, param := range s.params {
		if !param.IsList {
			name += " " + param.Key + "=" + param.Values[0].Value
		}
	}
	if name == baseline {
		name += " (variant)"
	}
	return name
}

// commandName prefers the script to its interpreter.
func commandName(args []string) string {
	if len(args) > 1 && isFile(args[1]) {
		return filepath.Base(args[1])
	}
	return filepath.Base(args[0])
}
