package tune

import (
	"maps"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/units"
	"github.com/twopath/twopath/internal/records"
)

// tuned is a variant that is to be tuned.
type tuned struct {
	records.Tuning
	// first has the defaults, as far as the ranges allow.
	first candidate
	// warnings say where they do not.
	warnings []string
	// tried has a variant for each choice and each end of a range. Together they need all that any
	// candidate will, such as an engine.
	tried []*experiments.Variant

	spec     experiments.VariantSpec
	spaces   []space
	training *experiments.Experiment
	// types has the type of each parameter of a method, and nothing for a command.
	types map[string]string
}

// candidate is a tuned variant with one value for each of its tuned parameters.
type candidate struct {
	*experiments.Variant
	values map[string]string
}

func newTuned(spec experiments.VariantSpec, training *experiments.Experiment) (t *tuned, err error) {
	t = &tuned{spec: spec, training: training}
	t.Variant = spec.Name
	if t.spaces, err = spacesOf(spec); err != nil {
		return nil, err
	}
	if err := t.checkIsSingle(); err != nil {
		return nil, err
	}
	first, err := t.addParameters()
	if err != nil {
		return nil, err
	}
	t.first, err = t.candidate(first)
	if err == nil && t.first.Once() {
		err = spec.Errorf("a variant that runs once cannot be tuned")
	}
	return t, err
}

func (t *tuned) checkIsSingle() error {
	for _, setting := range t.spec.Settings {
		switch {
		case setting.Key == experiments.FollowKey:
			return setting.Errorf("a tuned variant needs a budget of its own, such as `time: 1s`")
		case setting.IsList && !t.spec.IsFileList(setting.Key):
			return setting.Errorf("a tuned variant cannot be a sweep; give %s one value, or move "+
				"its list under tune", setting.Key)
		}
	}
	return nil
}

// candidate builds the variant with the given values. It is named by them, as in a sweep, so a
// candidate that comes up twice finds its stored runs.
func (t *tuned) candidate(values map[string]string) (candidate, error) {
	v, err := t.build(t.with(values))
	if err != nil {
		return candidate{}, err
	}
	c := candidate{values: map[string]string{}}
	var labels []string
	for _, p := range t.Parameters {
		c.values[p.Name] = v.Settings[p.Name]
		labels = append(labels, p.Name+"="+safe.OneLine(v.Settings[p.Name]))
	}
	c.Variant = v.Named(labels)
	if t.first.Variant != nil {
		c.TakeFilesFrom(t.first.Variant)
	}
	return c, nil
}

// build makes every check that a variant of an experiment gets.
func (t *tuned) build(spec experiments.VariantSpec) (*experiments.Variant, error) {
	variants, err := experiments.VariantSpecs{spec}.Build(t.training.Clock)
	if err != nil {
		return nil, err
	}
	return variants[0], nil
}

// withWritten is the variant with some values for its tuned parameters, as a config would have them.
// It is no longer to be tuned.
func (t *tuned) withWritten(values map[string]string) experiments.VariantSpec {
	fixed := t.spec
	fixed.Tune = nil
	for _, s := range t.spaces {
		if value, isGiven := values[s.key]; isGiven {
			fixed = fixed.With(experiments.Setting{Key: s.key, List: s.One(value)})
		}
	}
	return fixed
}

// with gives the tuned parameters values that are spelt as in a variant's Settings.
func (t *tuned) with(values map[string]string) experiments.VariantSpec {
	spelt := maps.Clone(values)
	for key, value := range values {
		if t.types[key] == "percent" {
			spelt[key] = units.MarkPercent(value)
		}
	}
	return t.withWritten(spelt)
}

func (t *tuned) withDefaults() experiments.VariantSpec {
	defaults := map[string]string{}
	for _, p := range t.Parameters {
		defaults[p.Name] = p.Default
	}
	spec := t.with(defaults)
	spec.Name = t.DefaultVariant()
	return spec
}

// expected stands for so many of the training's runs in a forecast.
func (t *tuned) expected(runs int) (all experiments.Units) {
	instances := t.training.Instances
	for i := range runs {
		in := instances[i%len(instances)]
		variants := []*experiments.Variant{t.first.Variant}
		all = append(all, experiments.Unit{Instance: in, Variants: variants})
	}
	return all
}
