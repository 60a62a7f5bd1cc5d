package plan

import (
	"maps"
	"slices"

	"github.com/twopath/twopath/experiments/config"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/units"
	"github.com/twopath/twopath/internal/records"
)

// Tuned is a variant that is to be tuned.
type Tuned struct {
	records.Tuning
	// First has the defaults, as far as the ranges allow.
	First Candidate
	// Warnings say where they do not.
	Warnings []string
	// Tried has a variant for each choice and each end of a range. Together they need all that any
	// candidate will, such as an engine.
	Tried []*Variant

	source   *config.Variant
	training *Experiment
	inputs   Inputs
	// types has the type of each parameter of a method, and nothing for a command.
	types map[string]string
}

// Candidate is a tuned variant with one value for each of its tuned parameters.
type Candidate struct {
	*Variant
	Values map[string]string
}

func newTuned(source *config.Variant, training *Experiment, inputs Inputs) (*Tuned, error) {
	t := &Tuned{source: source, training: training, inputs: inputs}
	t.Variant = source.Name
	if err := t.checkIsSingle(); err != nil {
		return nil, err
	}
	first, err := t.addParameters()
	if err != nil {
		return nil, err
	}
	t.First, err = t.Candidate(first)
	if err == nil && t.First.Once() {
		err = source.Errorf("a variant that runs once cannot be tuned")
	}
	return t, err
}

func (t *Tuned) checkIsSingle() error {
	for _, setting := range t.source.Settings {
		switch {
		case setting.Key == "same_time_as":
			return setting.Errorf("a tuned variant needs a budget of its own, such as `time: 1s`")
		case setting.IsList && !t.source.IsFileList(setting.Key):
			return setting.Errorf("a tuned variant cannot be a sweep; give %s one value, or move "+
				"its list under tune", setting.Key)
		}
	}
	return nil
}

// Candidate builds the variant with the given values. It is named by them, as in a sweep, so a
// candidate that comes up twice finds its stored runs.
func (t *Tuned) Candidate(values map[string]string) (Candidate, error) {
	v, err := t.build(t.with(values))
	if err != nil {
		return Candidate{}, err
	}
	c := Candidate{Values: map[string]string{}}
	var labels []string
	for _, p := range t.Parameters {
		c.Values[p.Name] = v.Settings[p.Name]
		labels = append(labels, p.Name+"="+safe.OneLine(v.Settings[p.Name]))
	}
	c.Variant = v.named(labels)
	if t.First.Variant != nil {
		c.takeFilesFrom(t.First.Variant)
	}
	return c, nil
}

// takeFilesFrom makes a candidate that is built in the midst of a tuning depend on the code as it
// was at the start. Other files that the two have in common may be the command's output, and are
// left to the first candidate to watch.
func (v *Variant) takeFilesFrom(first *Variant) {
	v.Files = maps.Clone(v.Files)
	v.CommandSHA256 = first.CommandSHA256
	for _, file := range first.Watched {
		at := slices.IndexFunc(v.Watched, func(own File) bool { return own.Name == file.Name })
		switch {
		case at < 0:
		case file.IsCode:
			v.Watched[at] = file
			v.Files[file.Name] = file.SHA256
		default:
			v.Watched = slices.Delete(v.Watched, at, at+1)
			delete(v.Files, file.Name)
		}
	}
}

// build makes every check that a variant of an experiment gets.
func (t *Tuned) build(source *config.Variant) (*Variant, error) {
	variants, err := buildVariants([]*config.Variant{source}, t.inputs)
	if err != nil {
		return nil, err
	}
	v := variants[0]
	if err := v.useClock(t.training.Clock); err != nil {
		return nil, err
	}
	return v, nil
}

// with gives the tuned parameters values that are spelt as in a variant's Settings.
func (t *Tuned) with(values map[string]string) *config.Variant {
	spelt := maps.Clone(values)
	for key, value := range values {
		if t.types[key] == "percent" {
			spelt[key] = units.MarkPercent(value)
		}
	}
	return t.source.With(spelt)
}

func (t *Tuned) withDefaults() *config.Variant {
	defaults := map[string]string{}
	for _, p := range t.Parameters {
		defaults[p.Name] = p.Default
	}
	return t.with(defaults).Renamed(t.DefaultVariant())
}

// Expected stands for so many of the training's runs in a forecast.
func (t *Tuned) Expected(runs int) (expected Units) {
	instances := t.training.Instances
	for i := range runs {
		in := instances[i%len(instances)]
		expected = append(expected, Unit{Instance: in, Variants: []*Variant{t.First.Variant}})
	}
	return expected
}
