// Package tune is what `twopath tune` does: it does the runs that irace asks for, fixes the winners,
// and plans their test. It chooses no candidate itself. docs/tuning.md describes a tuning's config.
package tune

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/units"
	"github.com/twopath/twopath/internal/records"
)

// Tuning is a config whose variants have the key tune, and which has passed every check. It is two
// experiments: the training, whose runs irace chooses as it goes, and the test of the winners.
type Tuning struct {
	// dir has a results folder for each of the two.
	dir string
	// spec is resolved.
	spec experiments.Spec
	// training has each tuned variant's first candidate, and no seeds.
	training *experiments.Experiment
	tuned    []*tuned
	// rehearsal is the test with the first candidates in place of the winners. It shows before any
	// run what the test will need and how long it will take, and is never carried out.
	rehearsal *experiments.Plan
	// redone are the families of variants whose stored runs are to be replaced.
	redone []string
}

// Load reads a config file or an embedded config. It checks each range against its method, and that
// no test instance is a training instance.
func Load(nameOrPath string, o experiments.Overrides) (*Tuning, error) {
	spec, err := experiments.ReadSpec(nameOrPath, o)
	if err != nil {
		return nil, err
	}
	if !spec.Experiments.IsZero() {
		return nil, spec.Errorf("a tuning is one experiment, and cannot stand in a list of them")
	}
	parts, err := spec.Resolve()
	if err != nil {
		return nil, err
	}
	t := &Tuning{spec: parts[0]}
	if t.dir, err = spec.ResultsDir(o.Out); err != nil {
		return nil, err
	}
	for _, step := range []func() error{t.checkKeys, t.planTraining, t.addTuned, t.rehearse} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return t, t.markRedone(o.Redo)
}

func isTuned(v experiments.VariantSpec) bool { return v.Tune != nil }

func (t *Tuning) checkKeys() error {
	switch spec := t.spec; {
	case !slices.ContainsFunc(spec.Variants, isTuned):
		return spec.Errorf("no variant has the key tune; add one such as `tune: {pool: 2..50}`")
	case !spec.Targets.IsZero():
		return spec.Targets.Errorf("a tuning looks for the lowest cost, and takes no targets")
	case len(spec.Instances.Items) == 0:
		return spec.Errorf("there are no instances to train on")
	case len(spec.TestInstances.Items) == 0:
		return spec.Errorf("the config has no test_instances, on which to judge the winners")
	case spec.TuningRuns.IsZero():
		return spec.Errorf("the config has no tuning_runs, which is the number of runs that each " +
			"tuned variant gets, such as 500")
	}
	return nil
}

func (t *Tuning) planTraining() (err error) {
	t.training = &experiments.Experiment{Name: "training", Dir: t.TrainingDir(), InList: true}
	if t.training.Clock, err = t.spec.ClockOfLimits(); err != nil {
		return err
	}
	t.training.Instances, err = experiments.Identify(t.spec.Instances)
	return err
}

// TrainingDir is the results folder of the candidates' runs.
func (t *Tuning) TrainingDir() string { return filepath.Join(t.dir, "training") }

func (t *Tuning) addTuned() error {
	const mostRuns = 100_000
	runs, err := units.Int(t.spec.TuningRuns.Value, 1, mostRuns)
	if err != nil {
		return t.spec.TuningRuns.Errorf("tuning_runs: %w", err)
	}
	t.spec.TuningSeed = cmp.Or(t.spec.TuningSeed, t.spec.Text("1"))
	seed, err := units.Int(t.spec.TuningSeed.Value, 1, parkmiller.MaxSeed)
	if err != nil {
		return t.spec.TuningSeed.Errorf("tuning_seed: %w", err)
	}
	for _, spec := range lists.Filter(t.spec.Variants, isTuned) {
		v, err := newTuned(spec, t.training)
		if err != nil {
			return err
		}
		v.Instances, v.Runs, v.Seed = t.training.Block().Instances, runs, seed
		t.tuned = append(t.tuned, v)
		t.training.Variants = append(t.training.Variants, v.first.Variant)
		t.training.Tunings = append(t.training.Tunings, v.Tuning)
	}
	return nil
}

func (t *Tuning) rehearse() (err error) {
	var variants experiments.VariantSpecs
	for _, v := range t.tuned {
		variants = append(variants, v.with(v.first.values), v.withDefaults())
	}
	if t.rehearsal, err = t.planTest(variants); err != nil {
		return err
	}
	trained := map[string]string{}
	for _, in := range t.training.Instances {
		trained[in.SHA256] = in.Name
	}
	for _, in := range t.rehearsedTest().Instances {
		if name, overlaps := trained[in.SHA256]; overlaps {
			return in.Spec.Errorf("the test instance %s is the training instance %s, by its "+
				"checksum; a winner must be judged on instances that it was not tuned on",
				in.Name, name)
		}
	}
	return nil
}

func (t *Tuning) rehearsedTest() *experiments.Experiment { return t.rehearsal.Experiments[0] }

// markRedone takes the names of variants whose stored runs, and any tuning, are to be replaced.
func (t *Tuning) markRedone(names []string) error {
	known := lists.Collect(t.rehearsedTest().Variants, func(v *experiments.Variant) string {
		return v.Family
	})
	for _, name := range names {
		if !slices.Contains(known, name) {
			return experiments.Flag("redo").Errorf("%w", suggest.Unknown("variant", name, known))
		}
		t.redone = append(t.redone, name, records.Tuning{Variant: name}.DefaultVariant())
	}
	return nil
}

// test plans the comparison, once every tuning has its outcome. A winner that kept its defaults is
// not run a second time as those.
func (t *Tuning) test() (*experiments.Plan, error) {
	variants := t.winners()
	var tunings []records.Tuning
	for _, v := range t.tuned {
		tunings = append(tunings, v.Tuning)
		if !v.KeptDefaults() {
			variants = append(variants, v.withDefaults())
		}
	}
	p, err := t.planTest(variants)
	if err != nil {
		return nil, err
	}
	p.Experiments[0].Tunings = tunings
	// The training has printed these.
	p.Warnings = nil
	return p, nil
}

func (t *Tuning) winners() experiments.VariantSpecs {
	return lists.Collect(t.tuned, func(v *tuned) experiments.VariantSpec { return v.with(v.Outcome.Winner) })
}

// planTest plans the config's experiment on the test instances. Each of the variants takes the place
// of its namesake, or else is a tuned one's defaults.
func (t *Tuning) planTest(variants experiments.VariantSpecs) (*experiments.Plan, error) {
	spec := t.spec
	for _, v := range t.tuned {
		isTaken := func(other experiments.VariantSpec) bool { return other.Name == v.DefaultVariant() }
		if taken, found := lists.Find(spec.Variants, isTaken); found {
			return nil, taken.Errorf("there are two variants named %s", taken.Name)
		}
	}
	test := experiments.Spec{
		Origin:            spec.Origin,
		Name:              spec.Text("test"),
		Instances:         spec.TestInstances,
		Seeds:             spec.Seeds,
		Clock:             spec.Clock,
		Baseline:          spec.Baseline,
		FurtherIterations: spec.FurtherIterations,
		ReferenceClock:    spec.ReferenceClock,
		Report:            spec.Report,
		Slurm:             spec.Slurm,
		Variants:          spec.Variants.With(variants...),
	}
	list := experiments.Spec{Origin: spec.Origin, Files: spec.Files}
	list.Experiments = experiments.List[experiments.Spec]{Origin: spec.Origin, Items: []experiments.Spec{test}}
	p, err := experiments.NewPlan(list, t.dir)
	if err == nil {
		t.label(p.Experiments[0].Variants)
	}
	return p, err
}

func (t *Tuning) label(variants []*experiments.Variant) {
	for _, tuned := range t.tuned {
		name := cmp.Or(tuned.first.Label, tuned.Variant)
		for _, v := range variants {
			switch v.Family {
			case tuned.Variant:
				v.Label = name + records.TunedMark
			case tuned.DefaultVariant():
				v.Label = name + records.DefaultMark
			}
		}
	}
}

// standalone plans this tuning again, with no other config and no flag.
func (t *Tuning) standalone() experiments.Spec {
	test := *t.rehearsedTest().Spec
	test.Variants = t.spec.Variants
	return test.Overlay(experiments.Spec{
		Name:          t.spec.Name,
		Instances:     experiments.SpecsOf(t.training.Instances, t.spec.Origin),
		TestInstances: test.Instances,
		TuningRuns:    t.spec.TuningRuns,
		TuningSeed:    t.spec.TuningSeed,
	})
}

// inputFiles lists the files that the tuning was planned from, and that its runs read.
func (t *Tuning) inputFiles() []string {
	both := *t.rehearsal
	both.Experiments = append(slices.Clip(both.Experiments), t.training)
	return both.InputFiles()
}
