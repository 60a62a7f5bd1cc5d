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
	dir string
	// units are the shard's, and planned has the variant of each of their runs.
	units   Units
	planned map[records.Key]*Variant
	// earlier holds the runs of the folder named by After, or is nil.
	earlier *records.Results
	// asStored is the manifest that the folder had.
	asStored records.Manifest
	// results are the stored runs that stand, and replaced those that are to be done again.
	results, replaced *records.Results
	// locked is nil until the folder exists.
	locked *records.Locked
}

func newFolder(p *Plan, e *Experiment, o Options) (*Folder, error) {
	shard, err := ParseShard(o.Shard)
	if err != nil {
		return nil, err
	}
	f := &Folder{Experiment: e, options: o, inputs: p.InputFiles(), dir: e.Dir, units: e.Units(shard)}
	if o.Shard != "" && !p.DirChosen {
		f.dir = filepath.Join(e.Dir, records.ShardsFolder, shard.Folder())
	}
	f.planned = f.units.variantsByKey()
	if o.After != "" {
		withinPlan, _ := filepath.Rel(p.Dir, e.Dir)
		if err := f.readEarlier(filepath.Join(o.After, withinPlan)); err != nil {
			return nil, err
		}
	}
	return f, records.CheckWritable(f.dir)
}

// lock finds the missing work, and keeps other programs from doing it too.
func (f *Folder) lock() (err error) {
	f.locked, err = records.Lock(f.dir)
	if err != nil {
		return err
	}
	return f.findMissing()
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
	findMissing := f.findMissing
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
	if f.locked == nil {
		if err := f.lock(); err != nil {
			return err
		}
	}
	// A config that has the stored baseline among its variants, and names none, no longer wants it.
	hasBaseline := slices.ContainsFunc(f.Variants, func(v *Variant) bool {
		return v.Name == f.results.Baseline || v.Family == f.results.Baseline
	})
	if hasBaseline {
		f.results.Baseline = f.Baseline
	}
	f.watchListedFiles()
	if err := f.locked.Save(f.results, f.replaced); err != nil {
		return err
	}
	return f.keepConfig()
}

// keepConfig passes over a config that only asks for some of the stored runs.
func (f *Folder) keepConfig() error {
	own := f.Manifest()
	plansAll := len(own.Planned()) == len(f.results.Planned())
	if f.Spec == nil || (!plansAll && len(f.Missing) == 0) {
		return nil
	}
	return Archive{Dir: f.dir, Inputs: f.inputs}.Keep(*f.Spec, plansAll)
}
