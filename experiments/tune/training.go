package tune

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// This file has the results folder of the candidates. Its runs are not planned: irace asks for them as
// it goes.

// preview gives each tuning that has ended its outcome, and forecasts the runs that the others have
// left. It writes nothing.
func (t *Tuning) preview(o experiments.Options) (expected experiments.Units, err error) {
	if records.IsFolder(t.dir) {
		return nil, fmt.Errorf("%s holds the results of an experiment; choose another folder for "+
			"the tuning with --out", t.dir)
	}
	if err := records.CheckWritable(t.dir); err != nil {
		return nil, err
	}
	results, err := records.Preview(t.training.Dir, records.Manifest{Name: t.training.Name})
	if err != nil {
		return nil, err
	}
	t.setAside(results, o)
	if err := results.Admit(t.training.Manifest()); err != nil {
		return nil, t.training.OfferRedo(err)
	}
	for _, v := range t.tuned {
		stored, _ := results.TuningOf(v.Variant)
		if v.Outcome = stored.Outcome; v.Outcome == nil {
			done := lists.Count(results.Runs, isOfFamily(results, v.Variant))
			expected = append(expected, v.expected(max(1, v.Runs-done))...)
		}
	}
	return expected, nil
}

// setAside takes what is to be done again out of the training's results.
func (t *Tuning) setAside(results *records.Results, o experiments.Options) {
	results.Forget(t.redone...)
	for _, v := range t.tuned {
		if stored, _ := results.TuningOf(v.Variant); stored.Outcome == nil && o.RetryFailed {
			isOwn := isOfFamily(results, v.Variant)
			results.Replace(func(run records.Run) bool { return isOwn(run) && run.WentWrong() })
		}
	}
}

func isOfFamily(results *records.Results, family string) func(records.Run) bool {
	isMember := map[string]bool{}
	for _, v := range results.Variants {
		isMember[v.Name] = v.Family == family
	}
	return func(run records.Run) bool { return isMember[run.Variant] }
}

// openTraining makes and locks the folder, without the runs that are to be done again.
func (t *Tuning) openTraining(ctx context.Context, o experiments.Options) (experiments.Folders, error) {
	if t.redone != nil || o.RetryFailed {
		// The test goes first, so that no crash leaves its runs beside a new tuning.
		err := amend(t.rehearsedTest().Dir, o.Log, func(test *records.Results) { test.Forget(t.redone...) })
		if err == nil {
			err = amend(t.training.Dir, o.Log, func(results *records.Results) { t.setAside(results, o) })
		}
		if err != nil {
			return nil, err
		}
	}
	plan := experiments.Plan{Experiments: []*experiments.Experiment{t.training}, Warnings: t.warnings()}
	return plan.Open(ctx, o)
}

// amend changes a folder, if there is one.
func amend(dir string, log io.Writer, change func(*records.Results)) error {
	if !records.IsFolder(dir) {
		return nil
	}
	store, err := records.Open(dir, records.Manifest{})
	if err != nil {
		return err
	}
	defer store.Close()
	change(store.Results)
	err = store.Save()
	for _, note := range store.Notes {
		fmt.Fprintln(log, "note:", note)
	}
	return err
}

func (t *Tuning) warnings() []string {
	warnings := t.rehearsal.Warnings
	for _, v := range t.tuned {
		warnings = slices.Concat(warnings, v.warnings)
	}
	return warnings
}
