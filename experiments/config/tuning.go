package config

import (
	"cmp"
	"slices"

	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/internal/base/units"
)

// Tuning is what a config for `twopath tune` adds to an experiment. The experiment's own instances
// are those for training, and its seeds are those of the test.
type Tuning struct {
	TestInstances []Instance
	// Runs is the most that each tuned variant gets.
	Runs       int
	RunsOrigin Origin
	// Seed starts the tuner's random numbers.
	Seed int
}

// TuningFlags are the flags that only `twopath tune` has. Zero values change nothing.
type TuningFlags struct {
	TestInstances []string
	Runs, Seed    string
}

var tuningKeys = []string{"test_instances", "tuning_runs", "tuning_seed"}

// tuning refuses a tuning's config in any other command, which would quietly run the present values
// on the training instances.
func (d decoder) tuning(e *Experiment) error {
	firstTuned := slices.IndexFunc(e.Variants, (*Variant).isTuned)
	switch {
	case d.flags.Tuning == nil && firstTuned >= 0:
		return e.Variants[firstTuned].Errorf("a config with the key tune is for `twopath tune`, " +
			"which writes the winners to a config that this command takes")
	case d.flags.Tuning == nil:
		return nil
	case d.inList:
		return d.Errorf("a tuning is one experiment, and cannot stand in a list of them")
	case firstTuned < 0:
		return d.Errorf("no variant has the key tune; add one such as `tune: {pool: 2..50}`")
	case e.Targets != nil:
		return e.Targets.Errorf("a tuning looks for the lowest cost, and takes no targets")
	}
	e.Tuning = &Tuning{}
	return cmp.Or(d.testInstances(e.Tuning), d.tuningRuns(e.Tuning), d.tuningSeed(e.Tuning))
}

func (d decoder) testInstances(t *Tuning) (err error) {
	node, set := d.keys["test_instances"]
	switch flag := d.flags.Tuning.TestInstances; {
	case flag != nil:
		t.TestInstances, err = instancesOfFlag("test-instances", flag)
	case set:
		t.TestInstances, err = instancesOfNode(node)
	}
	if err == nil && len(t.TestInstances) == 0 {
		return d.Errorf("the config has no test_instances, on which to judge the winners")
	}
	return err
}

func (d decoder) tuningRuns(t *Tuning) (err error) {
	const mostRuns = 100_000
	runs, isGiven := d.flagOrKey("tuning-runs", d.flags.Tuning.Runs, "tuning_runs")
	if !isGiven {
		return d.Errorf("the config has no tuning_runs, which is the number of runs that each " +
			"tuned variant gets, such as 500")
	}
	t.RunsOrigin = runs.Origin
	t.Runs, err = units.Int(runs.Value, 1, mostRuns)
	if err != nil {
		return runs.Errorf("tuning_runs: %w", err)
	}
	return nil
}

func (d decoder) tuningSeed(t *Tuning) (err error) {
	seed, isGiven := d.flagOrKey("seed", d.flags.Tuning.Seed, "tuning_seed")
	if !isGiven {
		seed.Value = "1"
	}
	t.Seed, err = units.Int(seed.Value, 1, parkmiller.MaxSeed)
	if err != nil {
		return seed.Errorf("tuning_seed: %w", err)
	}
	return nil
}

func (v *Variant) isTuned() bool { return v.Tune != nil }

// Renamed returns a copy of the variant under another name.
func (v *Variant) Renamed(name string) *Variant {
	renamed := *v
	renamed.Name = name
	return &renamed
}

// With returns a copy that is no longer to be tuned, and has these values for its tuned parameters.
// One that has no value among them stays as it is.
func (v *Variant) With(values map[string]string) *Variant {
	fixed := *v
	fixed.Settings = slices.Clone(v.Settings)
	fixed.Tune = nil
	for _, space := range v.Tune {
		if value, isGiven := values[space.Key]; isGiven {
			text := Text{Origin: space.Origin, Value: value, isEmptyOnPurpose: value == ""}
			fixed.set(Setting{Origin: space.Origin, Key: space.Key, Values: []Text{text}})
		}
	}
	return &fixed
}
