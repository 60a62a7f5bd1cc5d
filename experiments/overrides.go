package experiments

import (
	"strings"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/textio"
)

// Overrides are the flags that change a config. Zero values change nothing.
type Overrides struct {
	// Instances replace a config's, and narrow those of a list of experiments.
	Instances    []string
	Seeds, Clock string
	Targets      []string
	// Set holds pairs KEY=VALUE, VARIANT.KEY=VALUE or EXPERIMENT.KEY=VALUE.
	Set []string

	TestInstances          []string
	TuningRuns, TuningSeed string

	// Out is the results folder. The default is below results/local.
	Out string
	// Redo names variants whose stored runs are set aside and done again. Only these may differ
	// from the stored variants of their names.
	Redo []string
}

// spec has what the flags lay over a config.
func (o Overrides) spec() (Spec, error) {
	spec := Spec{
		Instances:     flagInstances("instances", o.Instances),
		Targets:       forAll(flagList("targets", o.Targets)),
		Clock:         flagText("clock", o.Clock),
		TestInstances: flagInstances("test-instances", o.TestInstances),
		TuningRuns:    flagText("tuning-runs", o.TuningRuns),
		TuningSeed:    flagText("seed", o.TuningSeed),
	}
	if o.Seeds != "" {
		spec.Seeds = Flag("seeds").One(strings.TrimSpace(o.Seeds))
	}
	for _, pair := range o.Set {
		setting, err := parseSet(pair)
		if err != nil {
			return spec, err
		}
		spec.Set = append(spec.Set, setting)
	}
	return spec, nil
}

func (o Overrides) plan(spec Spec) (*Plan, error) {
	p, err := NewPlan(spec, o.Out)
	if err != nil {
		return nil, err
	}
	return p, p.markRedone(o.Redo)
}

func flagText(flag, value string) Text {
	if value == "" {
		return Text{}
	}
	return Flag(flag).Text(value)
}

func flagList(flag string, values []string) List[Text] {
	if values == nil {
		return List[Text]{}
	}
	item := func(value string) Text { return Text{Origin: Flag(flag), Value: strings.TrimSpace(value)} }
	return List[Text]{Flag(flag), lists.Collect(values, item), true}
}

func flagInstances(flag string, values []string) List[InstanceSpec] {
	names := flagList(flag, values)
	instance := func(name Text) InstanceSpec { return InstanceSpec{Origin: name.Origin, Short: name} }
	return List[InstanceSpec]{names.Origin, lists.Collect(names.Items, instance), names.IsList}
}

// parseSet reads a command line's KEY=VALUE, in which [a,b] is a list.
func parseSet(pair string) (Setting, error) {
	flag := "set " + pair
	key, value, found := strings.Cut(pair, "=")
	key = strings.TrimSpace(key)
	value = strings.TrimSpace(value)
	if !found || key == "" {
		return Setting{}, Flag(flag).Errorf("expected KEY=VALUE")
	}
	setting := Setting{foldScopedKey(key), flagList(flag, []string{value})}
	setting.IsList = strings.HasPrefix(value, "[") && strings.HasSuffix(value, "]")
	if setting.IsList {
		setting.List = flagList(flag, strings.Split(value[1:len(value)-1], ","))
	}
	return setting, nil
}

// foldScopedKey leaves the name in NAME.KEY as it is.
func foldScopedKey(key string) string {
	start := strings.LastIndex(key, ".") + 1
	return key[:start] + textio.Key(key[start:])
}
