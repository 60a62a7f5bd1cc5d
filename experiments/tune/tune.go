package tune

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/interrupt"
	"github.com/twopath/twopath/internal/base/safe"
)

// Run does what the tunings lack, writes the winners to tuned.yaml, and returns the plan of their
// test, which has yet to be run. A tuning that was cut short begins again, and finds its runs stored.
func (t *Tuning) Run(ctx context.Context, o experiments.Options) (*experiments.Plan, error) {
	o = o.WithDefaults()
	expected, err := t.preview(o)
	if err != nil {
		return nil, err
	}
	if err := t.checkNeeds(o); err != nil {
		return nil, err
	}
	races, err := t.startRaces(ctx)
	defer races.close()
	if err != nil {
		return nil, err
	}
	if err := t.train(ctx, races, expected, o); err != nil {
		return nil, err
	}
	if err := t.writeWinners(); err != nil {
		return nil, err
	}
	return t.test()
}

// checkNeeds fails if a candidate or the test would lack something outside this program.
func (t *Tuning) checkNeeds(o experiments.Options) error {
	if err := safe.CheckNotInput(t.WinnersFile(), t.inputFiles()); err != nil {
		return fmt.Errorf("%w; choose another folder with --out", err)
	}
	variants := t.rehearsedTest().Variants
	for _, v := range t.tuned {
		variants = slices.Concat(variants, v.tried)
	}
	for _, v := range variants {
		if err := v.CheckNeeds(o); err != nil {
			return err
		}
	}
	return nil
}

func (t *Tuning) train(
	ctx context.Context, all races, expected experiments.Units, o experiments.Options,
) error {
	folders, err := t.openTraining(ctx, o)
	if err != nil {
		return err
	}
	defer folders.Close()
	archive := experiments.Archive{Dir: t.dir, Inputs: t.inputFiles()}
	if err := archive.Keep(t.standalone(), false); err != nil {
		return err
	}
	folder := folders[0]
	folder.Missing, folder.WasRedone = expected, t.redone != nil
	return folder.Execute(ctx, func(runner *experiments.Runner) error { return all.run(ctx, runner) })
}

// WinnersFile is where the config of the winners goes.
func (t *Tuning) WinnersFile() string { return filepath.Join(t.dir, "tuned.yaml") }

func (t *Tuning) writeWinners() error {
	const heading = "# The winners of `twopath tune`, on its test instances, for `twopath run`.\n"
	spec := *t.rehearsedTest().Spec
	spec.Name = spec.Text(t.spec.Name.Value + "-winners")
	spec.Variants = t.spec.Variants.With(t.winners()...)
	config, err := spec.Format(t.dir)
	if err != nil {
		return err
	}
	return safe.WriteFile(t.WinnersFile(), append([]byte(heading), config...))
}

type races []*race

// startRaces waits until irace has taken each tuning that has not ended, so that it refuses none
// after another's runs have begun.
func (t *Tuning) startRaces(ctx context.Context) (started races, err error) {
	for _, v := range t.tuned {
		if v.Outcome != nil {
			continue
		}
		r, err := t.startRace(ctx, v)
		if ctx.Err() != nil {
			err = interrupt.Err
		}
		if err != nil {
			return started, err
		}
		started = append(started, r)
	}
	return started, nil
}

// run has the races go on side by side. That keeps the workers busy while one waits for irace, and
// a slow spell of the machine falls on all variants alike.
func (all races) run(ctx context.Context, runner *experiments.Runner) error {
	group, ctx := errgroup.WithContext(ctx)
	for _, r := range all {
		group.Go(func() error { return r.run(ctx, runner) })
	}
	return group.Wait()
}

func (all races) close() {
	for _, r := range all {
		r.tuner.Close()
	}
}
