package runner

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/experiments/config"
	"github.com/twopath/twopath/experiments/plan"
	"github.com/twopath/twopath/internal/records"
)

// Folder is one experiment's results folder, with the work that it lacks.
type Folder struct {
	*plan.Experiment
	// Missing is the work that this shard has left.
	Missing plan.Units

	options Options
	// inputs are the files that the plan was made from.
	inputs []string
	// dir differs from the experiment's for a shard.
	dir   string
	shard plan.Shard
	// planned has the variant of each of the shard's runs.
	planned map[records.Key]*plan.Variant
	// earlier holds the runs of the folder named by After, or is nil.
	earlier *records.Results
	// results are the store's, once the folder is locked.
	results *records.Results
	store   *records.Store
	// wasForgotten is true of a training from which some tunings were taken out, to be done again.
	wasForgotten bool
}

func newFolder(p *plan.Plan, e *plan.Experiment, o Options) (*Folder, error) {
	shard, err := plan.ParseShard(o.Shard)
	if err != nil {
		return nil, err
	}
	f := &Folder{Experiment: e, options: o, inputs: p.InputFiles(), dir: e.Dir, shard: shard}
	if o.Shard != "" && !p.DirChosen {
		f.dir = filepath.Join(e.Dir, records.ShardsFolder, shard.Folder())
	}
	if o.After != "" {
		withinPlan, _ := filepath.Rel(p.Dir, e.Dir)
		earlierDir := filepath.Join(o.After, withinPlan)
		f.earlier, err = records.Preview(earlierDir, e.Manifest(), f.redone()...)
		if err != nil {
			return nil, err
		}
	}
	return f, records.CheckWritable(f.dir)
}

// redone are the variants that may differ from their stored namesakes.
func (f *Folder) redone() (variants []records.Variant) {
	for _, v := range f.Variants {
		if v.Redo {
			variants = append(variants, v.Variant)
		}
	}
	return variants
}

// preview finds the missing work without a trace on disk.
func (f *Folder) preview() error {
	results, err := records.Preview(f.dir, f.Manifest(), f.redone()...)
	if err != nil {
		return f.offerRedo(err)
	}
	return f.findMissing(results)
}

// lock finds the missing work, and keeps other programs from doing it too.
func (f *Folder) lock() (err error) {
	f.store, err = records.Open(f.dir, f.Manifest(), f.redone()...)
	if err != nil {
		return f.offerRedo(err)
	}
	return f.findMissing(f.store.Results)
}

// offerRedo adds the flag that gets past a changed variant.
func (f *Folder) offerRedo(refusal error) error {
	mismatch, ok := errors.AsType[records.Mismatch](refusal)
	if !ok || mismatch.Variants() == nil {
		return refusal
	}
	names := mismatch.Variants()
	for i, name := range names {
		// In a tuning, --redo takes a whole family.
		at := slices.IndexFunc(f.Variants, func(v *plan.Variant) bool { return v.Name == name })
		if f.Tunings != nil && at >= 0 {
			names[i] = f.Variants[at].Family
		}
	}
	return fmt.Errorf("%w.\nTo replace only the runs of what changed, add %s",
		refusal, redoAdvice(names...))
}

// check makes sure that the missing work can be done. A folder with results is locked at once, so
// that they are read only once.
func (f *Folder) check() error {
	findMissing := f.preview
	if records.IsFolder(f.dir) {
		findMissing = f.lock
	}
	if err := findMissing(); err != nil {
		return err
	}
	for _, v := range f.missingVariants() {
		if err := checkNeeds(v); err != nil {
			return fmt.Errorf("variant %s: %w", v.Name, err)
		}
	}
	return nil
}

// create makes the folder if it is new, and saves the plan in it.
func (f *Folder) create() error {
	if f.store == nil {
		if err := f.lock(); err != nil {
			return err
		}
	}
	// A config that has the stored baseline among its variants, and names none, no longer wants it.
	hasBaseline := slices.ContainsFunc(f.Variants, func(v *plan.Variant) bool {
		return v.Name == f.store.Baseline || v.Family == f.store.Baseline
	})
	if hasBaseline {
		f.store.Baseline = f.Baseline
	}
	if err := f.store.Save(); err != nil {
		return err
	}
	if err := f.keepConfig(); err != nil {
		return err
	}
	return f.watchListedFiles()
}

// keepConfig passes over a config that only asks for some of the stored runs.
func (f *Folder) keepConfig() error {
	own := f.Manifest()
	plansAll := len(own.Planned()) == len(f.store.Planned())
	if !plansAll && len(f.Missing) == 0 {
		return nil
	}
	return config.Archive{Dir: f.dir, Inputs: f.inputs}.Keep(f.Config, plansAll)
}
