package experiments

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/internal/records"
)

// Folder is one experiment's results folder, with the work that it lacks.
type Folder struct {
	*Experiment
	// Missing is the work that this shard has left.
	Missing Units
	// WasRedone is true if stored runs were set aside before the folder was opened.
	WasRedone bool

	options Options
	// inputs are the files that the plan was made from.
	inputs []string
	// dir differs from the experiment's for a shard.
	dir   string
	shard Shard
	// planned has the variant of each of the shard's runs.
	planned map[records.Key]*Variant
	// earlier holds the runs of the folder named by After, or is nil.
	earlier *records.Results
	// results are the store's, once the folder is locked.
	results *records.Results
	store   *records.Store
}

func newFolder(p *Plan, e *Experiment, o Options) (*Folder, error) {
	shard, err := ParseShard(o.Shard)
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
		return f.OfferRedo(err)
	}
	return f.findMissing(results)
}

// lock finds the missing work, and keeps other programs from doing it too.
func (f *Folder) lock() (err error) {
	f.store, err = records.Open(f.dir, f.Manifest(), f.redone()...)
	if err != nil {
		return f.OfferRedo(err)
	}
	return f.findMissing(f.store.Results)
}

// OfferRedo adds the flag that gets past a changed variant.
func (e *Experiment) OfferRedo(refusal error) error {
	mismatch, ok := errors.AsType[records.Mismatch](refusal)
	if !ok || mismatch.Variants() == nil {
		return refusal
	}
	names := mismatch.Variants()
	for i, name := range names {
		// In a tuning, --redo takes a whole family.
		at := slices.IndexFunc(e.Variants, func(v *Variant) bool { return v.Name == name })
		if e.Tunings != nil && at >= 0 {
			names[i] = e.Variants[at].Family
		}
	}
	return fmt.Errorf("%w.\nTo replace only the runs of what changed, add %s",
		refusal, redoAdvice(names...))
}

// check makes sure that the missing work can be done. A folder with results is locked at once, so
// that they are read only once.
func (f *Folder) check(ctx context.Context) error {
	findMissing := f.preview
	if records.IsFolder(f.dir) {
		findMissing = f.lock
	}
	if err := findMissing(); err != nil {
		return err
	}
	for _, v := range f.missingVariants() {
		if err := v.CheckNeeds(f.options); err != nil {
			return err
		}
	}
	isOfOtherBuild := func(i records.Invocation) bool { return i.Build != BuildID() }
	if f.options.Vet != nil && slices.ContainsFunc(f.results.Invocations, isOfOtherBuild) {
		return f.OfferRedo(f.options.Vet(ctx, f))
	}
	return nil
}

// Results are those that the folder holds, without the runs that are to be replaced.
func (f *Folder) Results() *records.Results { return f.results }

// create makes the folder if it is new, and saves the plan in it.
func (f *Folder) create() error {
	if f.store == nil {
		if err := f.lock(); err != nil {
			return err
		}
	}
	// A config that has the stored baseline among its variants, and names none, no longer wants it.
	hasBaseline := slices.ContainsFunc(f.Variants, func(v *Variant) bool {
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
	if f.Spec == nil || (!plansAll && len(f.Missing) == 0) {
		return nil
	}
	return Archive{Dir: f.dir, Inputs: f.inputs}.Keep(*f.Spec, plansAll)
}
