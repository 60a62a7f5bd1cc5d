package runner

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/twopath/twopath/experiments/config"
	"github.com/twopath/twopath/experiments/plan"
	"github.com/twopath/twopath/internal/records"
)

// Training is the results folder of a tuning's candidates. Its runs are not planned: the tuner asks
// for them as it goes.
type Training struct {
	folder *Folder
	tuning *plan.Tuning
}

// PreviewTraining finds what the folder holds, and gives each tuning that has ended its outcome. It
// writes nothing.
func PreviewTraining(t *plan.Tuning, o Options) (*Training, error) {
	f := &Folder{Experiment: t.Training, options: o.withDefaults(), dir: t.Training.Dir}
	f.wasForgotten = t.Redone != nil
	if records.IsFolder(t.Dir) {
		return nil, fmt.Errorf("%s holds the results of an experiment; choose another folder for "+
			"the tuning with --out", t.Dir)
	}
	if err := records.CheckWritable(t.Dir); err != nil {
		return nil, err
	}
	results, err := records.Preview(f.dir, records.Manifest{Name: f.Name})
	if err != nil {
		return nil, err
	}
	training := &Training{f, t}
	return training, training.findMissing(results)
}

// findMissing can only forecast the work, as the runs that the unfinished tunings have left.
func (t *Training) findMissing(results *records.Results) error {
	f := t.folder
	f.results = results
	f.Missing = nil
	results.Forget(t.tuning.Redone...)
	if err := results.Admit(f.Manifest()); err != nil {
		return f.offerRedo(err)
	}
	for _, tuned := range t.tuning.Tuned {
		stored, _ := results.TuningOf(tuned.Variant)
		tuned.Outcome = stored.Outcome
		if tuned.Outcome != nil {
			continue
		}
		isOwn := isOfFamily(results, tuned.Variant)
		if f.options.RetryFailed {
			results.Replace(func(run records.Run) bool { return isOwn(run) && run.WentWrong() })
		}
		done := len(slices.DeleteFunc(slices.Clone(results.Runs), func(run records.Run) bool {
			return !isOwn(run)
		}))
		f.Missing = append(f.Missing, tuned.Expected(max(1, tuned.Runs-done))...)
	}
	return nil
}

func isOfFamily(results *records.Results, family string) func(records.Run) bool {
	isMember := map[string]bool{}
	for _, v := range results.Variants {
		isMember[v.Name] = v.Family == family
	}
	return func(run records.Run) bool { return isMember[run.Variant] }
}

// CheckNeeds fails if a candidate or the test would lack something outside this program.
func (t *Training) CheckNeeds() error {
	variants := slices.Clone(t.tuning.Rehearsal.Experiments[0].Variants)
	for _, tuned := range t.tuning.Tuned {
		variants = append(variants, tuned.Tried...)
	}
	for _, v := range variants {
		if err := checkNeeds(v); err != nil {
			return fmt.Errorf("variant %s: %w", v.Name, err)
		}
	}
	return nil
}

// Open makes and locks the folder, and sets aside what is to be done again.
func (t *Training) Open() (err error) {
	f := t.folder
	f.store, err = records.Open(f.dir, records.Manifest{Name: f.Name})
	if err != nil {
		return err
	}
	if err := t.findMissing(f.store.Results); err != nil {
		return err
	}
	// The test goes first, so that no crash leaves its runs beside a new tuning.
	if err := t.forgetInTest(); err != nil {
		return err
	}
	if err := f.store.Save(); err != nil {
		return err
	}
	t.printMessages()
	archive := config.Archive{Dir: t.tuning.Dir, Inputs: t.tuning.InputFiles()}
	return archive.Keep(t.tuning.Config(), false)
}

func (t *Training) forgetInTest() error {
	dir := t.tuning.Rehearsal.Experiments[0].Dir
	if t.tuning.Redone == nil || !records.IsFolder(dir) {
		return nil
	}
	store, err := records.Open(dir, records.Manifest{})
	if err != nil {
		return err
	}
	defer store.Close()
	store.Forget(t.tuning.Redone...)
	err = store.Save()
	t.folder.results.Notes = append(t.folder.results.Notes, store.Notes...)
	return err
}

func (t *Training) printMessages() {
	warnings := t.tuning.Rehearsal.Warnings
	for _, tuned := range t.tuning.Tuned {
		warnings = slices.Concat(warnings, tuned.Warnings)
	}
	Folders{t.folder}.printMessages(&plan.Plan{Warnings: warnings})
}

// Close releases the folder.
func (t *Training) Close() { Folders{t.folder}.Close() }

// Describe prints what is to be tuned, the test that follows, and their estimated times.
func (t *Training) Describe(w io.Writer) error {
	f := t.folder
	rows := []labelled{f.instancesRow(), {"clock", f.Clock.String()}}
	for _, tuned := range t.tuning.Tuned {
		rows = append(rows, labelled{tuned.Variant, fmt.Sprintf("at most %d runs", tuned.Runs)})
		for _, p := range tuned.Parameters {
			rows = append(rows, labelled{"  " + p.Name, p.Space() + ", default " + p.Default})
		}
	}
	t.printMessages()
	_, err := fmt.Fprintf(w, "%s, in %s\n%s  %s\n",
		f.Name, f.dir, aligned(rows), f.Missing.Forecast(f.options.Jobs))
	return err
}

// DescribeTest serves while the winners are unknown, and so no run of the test can count as done.
func (t *Training) DescribeTest(w io.Writer) error {
	rehearsal := t.tuning.Rehearsal
	f, err := newFolder(rehearsal, rehearsal.Experiments[0], t.folder.options)
	if err != nil {
		return err
	}
	names := labelled{"variants", strings.Join(f.Block().Variants, " ")}
	rows := []labelled{f.instancesRow(), f.seedsRow(), names}
	_, err = fmt.Fprintf(w, "%s, in %s\n%s  %s\n",
		f.Name, f.dir, aligned(rows), f.Units(f.shard).Forecast(f.options.Jobs))
	return err
}
