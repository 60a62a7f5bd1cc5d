package plan

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/experiments/config"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/records"
)

// Tuning is a config for `twopath tune` that has passed every check. It is two experiments: the
// training, whose runs the tuner chooses as it goes, and the test of the winners.
type Tuning struct {
	// Dir has a results folder for each of the two.
	Dir string
	// Training has each tuned variant's first candidate, and no seeds.
	Training *Experiment
	Tuned    []*Tuned
	// Rehearsal is the test with the first candidates in place of the winners. It shows before any
	// run what the test will need and how long it will take, and is never carried out.
	Rehearsal *Plan
	// Redone are the families of variants whose stored runs are to be replaced.
	Redone []string

	config *config.Config
	source *config.Experiment
	inputs Inputs
}

// NewTuning plans a tuning. With an empty dir, the results go to the config's default folder.
func NewTuning(c *config.Config, dir string, inputs Inputs) (*Tuning, error) {
	t := &Tuning{Dir: folderOf(c, dir), config: c, source: c.Experiments[0], inputs: inputs}
	t.Training = &Experiment{
		Name:   "training",
		Dir:    filepath.Join(t.Dir, "training"),
		InList: true,
		Clock:  t.source.Clock.Clock,
	}
	if err := t.Training.addInstances(t.source.Instances, inputs); err != nil {
		return nil, err
	}
	if len(t.Training.Instances) == 0 {
		return nil, c.Errorf("there are no instances to train on")
	}
	if err := t.addTuned(); err != nil {
		return nil, err
	}
	if err := t.rehearse(); err != nil {
		return nil, err
	}
	return t, t.checkNoOverlap()
}

func (t *Tuning) addTuned() error {
	for _, source := range t.source.Variants {
		if source.Tune == nil {
			continue
		}
		tuned, err := newTuned(source, t.Training, t.inputs)
		if err != nil {
			return err
		}
		tuned.Instances = t.Training.Block().Instances
		tuned.Runs = t.source.Tuning.Runs
		tuned.Seed = t.source.Tuning.Seed
		t.Tuned = append(t.Tuned, tuned)
		t.Training.Variants = append(t.Training.Variants, tuned.First.Variant)
		t.Training.Tunings = append(t.Training.Tunings, tuned.Tuning)
	}
	return nil
}

func (t *Tuning) rehearse() (err error) {
	var winners, defaults []*config.Variant
	for _, tuned := range t.Tuned {
		winners = append(winners, tuned.with(tuned.First.Values))
		defaults = append(defaults, tuned.withDefaults())
	}
	t.Rehearsal, err = t.planTest(t.testOf(winners, defaults))
	return err
}

func (t *Tuning) checkNoOverlap() error {
	trained := map[string]string{}
	for _, in := range t.Training.Instances {
		trained[in.SHA256] = in.Name
	}
	for _, in := range t.Rehearsal.Experiments[0].Instances {
		if name, overlaps := trained[in.SHA256]; overlaps {
			return in.Source.Errorf("the test instance %s is the training instance %s, by its "+
				"checksum; a winner must be judged on instances that it was not tuned on",
				in.Name, name)
		}
	}
	return nil
}

// MarkRedone takes the names of variants whose stored runs, and any tuning, are to be replaced.
func (t *Tuning) MarkRedone(names []string) error {
	var known []string
	for _, v := range t.Rehearsal.Experiments[0].Variants {
		known = append(known, v.Family)
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return config.Flag("redo").Errorf("%w", suggest.Unknown("variant", name, known))
		}
		t.Redone = append(t.Redone, name, records.Tuning{Variant: name}.DefaultVariant())
	}
	return nil
}

// RunsErrorf returns an error at the config's number of runs.
func (t *Tuning) RunsErrorf(format string, args ...any) error {
	return t.source.Tuning.RunsOrigin.Errorf(format, args...)
}

// InputFiles lists the files that the tuning was planned from, and that its runs read.
func (t *Tuning) InputFiles() []string {
	both := *t.Rehearsal
	both.Experiments = append(slices.Clip(both.Experiments), t.Training)
	return both.InputFiles()
}

// Config plans this tuning again.
func (t *Tuning) Config() *config.Experiment { return t.source }

// WinnersFile is where the config of the winners goes.
func (t *Tuning) WinnersFile() string { return filepath.Join(t.Dir, "tuned.yaml") }

// FormatWinners gives that config, once every tuning has its outcome.
func (t *Tuning) FormatWinners() ([]byte, error) {
	e := t.testOf(t.winners(), nil)
	e.Name = t.source.Name + "-winners"
	return e.Format(t.Dir)
}

// Test plans the comparison, once every tuning has its outcome. A winner that kept its defaults is
// not run a second time as those.
func (t *Tuning) Test() (*Plan, error) {
	var defaults []*config.Variant
	var tunings []records.Tuning
	for _, tuned := range t.Tuned {
		tunings = append(tunings, tuned.Tuning)
		if !tuned.KeptDefaults() {
			defaults = append(defaults, tuned.withDefaults())
		}
	}
	p, err := t.planTest(t.testOf(t.winners(), defaults))
	if err != nil {
		return nil, err
	}
	p.Experiments[0].Tunings = tunings
	// The training has printed these.
	p.Warnings = nil
	return p, nil
}

func (t *Tuning) winners() (winners []*config.Variant) {
	for _, tuned := range t.Tuned {
		winners = append(winners, tuned.with(tuned.Outcome.Winner))
	}
	return winners
}

// testOf is the config's experiment on the test instances, with each winner in its variant's place.
func (t *Tuning) testOf(winners, defaults []*config.Variant) *config.Experiment {
	e := *t.source
	e.Name = "test"
	e.Instances = e.Tuning.TestInstances
	// The test has the clock of the training, whatever its folder was begun on.
	e.Clock.IsBuiltIn = false
	e.Variants = slices.Concat(e.Variants, defaults)
	for _, winner := range winners {
		hasItsName := func(v *config.Variant) bool { return v.Name == winner.Name }
		e.Variants[slices.IndexFunc(e.Variants, hasItsName)] = winner
	}
	return &e
}

func (t *Tuning) planTest(source *config.Experiment) (*Plan, error) {
	c := *t.config
	c.IsList = true
	c.Experiments = []*config.Experiment{source}
	p, err := New(&c, t.Dir, t.inputs)
	if err != nil {
		return nil, err
	}
	for _, tuned := range t.Tuned {
		name := cmp.Or(tuned.First.Label, tuned.Variant)
		for _, v := range p.Experiments[0].Variants {
			switch v.Family {
			case tuned.Variant:
				v.Label = name + records.TunedMark
			case tuned.DefaultVariant():
				v.Label = name + records.DefaultMark
			}
		}
	}
	return p, nil
}
