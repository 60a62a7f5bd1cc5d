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
	stored, err := records.ReadIfAny(t.training.Dir)
	if err != nil {
		return nil, err
	}
	results, _, err := records.Reconcile(stored, t.training.Manifest(), t.redoAmong(stored, o))
	if err != nil {
		return nil, t.training.OfferRedo(err)
	}
	for _, v := range t.tuned {
		tuning, _ := results.TuningOf(v.Variant)
		if v.Outcome = tuning.Outcome; v.Outcome == nil {
			done := lists.Count(results.Runs, isOfFamily(results, v.Variant))
			expected = append(expected, v.expected(max(1, v.Runs-done))...)
		}
	}
	return expected, nil
}

// redoAmong is what is to be done again of the training's results. The failed runs of a tuning that
// has ended stay, since its outcome rests on them.
func (t *Tuning) redoAmong(stored *records.Results, o experiments.Options) records.Redo {
	redo := records.Redo{Families: t.redone}
	if !o.RetryFailed {
		return redo
	}
	var unfinished []string
	for _, v := range t.tuned {
		if tuning, _ := stored.TuningOf(v.Variant); tuning.Outcome == nil {
			unfinished = append(unfinished, v.Variant)
		}
	}
	isOfUnfinished := isOfFamily(stored, unfinished...)
	redo.Runs = func(run records.Run) bool { return isOfUnfinished(run) && run.WentWrong() }
	return redo
}

func isOfFamily(results *records.Results, families ...string) func(records.Run) bool {
	isMember := map[string]bool{}
	for _, v := range results.Variants {
		isMember[v.Name] = slices.Contains(families, v.Family)
	}
	return func(run records.Run) bool { return isMember[run.Variant] }
}

// openTraining makes and locks the folder, without the runs that are to be done again.
func (t *Tuning) openTraining(ctx context.Context, o experiments.Options) (experiments.Folders, error) {
	if t.redone != nil || o.RetryFailed {
		// The test goes first, so that no crash leaves its runs beside a new tuning.
		err := setAside(t.rehearsedTest().Dir, o.Log, func(*records.Results) records.Redo {
			return records.Redo{Families: t.redone}
		})
		if err == nil {
			err = setAside(t.training.Dir, o.Log, func(stored *records.Results) records.Redo {
				return t.redoAmong(stored, o)
			})
		}
		if err != nil {
			return nil, err
		}
	}
	plan := experiments.Plan{Experiments: []*experiments.Experiment{t.training}, Warnings: t.warnings()}
	return plan.Open(ctx, o)
}

// setAside takes what is to be done again out of a folder, if there is one.
func setAside(dir string, log io.Writer, redoAmong func(*records.Results) records.Redo) error {
	if !records.IsFolder(dir) {
		return nil
	}
	locked, err := records.Lock(dir)
	if err != nil {
		return err
	}
	defer locked.Close()
	stored, err := records.ReadIfAny(dir)
	if err != nil {
		return err
	}
	keep, replace, err := records.Reconcile(stored, records.Manifest{}, redoAmong(stored))
	if err != nil {
		return err
	}
	err = locked.Save(keep, replace)
	for _, note := range keep.Notes {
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
