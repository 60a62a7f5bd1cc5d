package check

import (
	"context"
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
)

// SameMethods is for a folder with runs of another build. A method's revision is raised by hand, which
// someone who edits a built-in one to try an idea will not do. So this repeats a few stored runs, and
// fails if one comes out differently. It serves as experiments.Options.Vet.
func SameMethods(ctx context.Context, open *experiments.Folder) error {
	const (
		seconds = 2
		// Nobody who only wants to resume waits longer for one repeat.
		longest = 20
	)
	results := open.Results()
	candidates, variants := repeatsOfRevised(open)
	var quick repeats = lists.Filter(candidates, func(r *repeat) bool { return r.seconds <= longest })
	chosen := quick.spread(seconds)
	if err := chosen.doOn(ctx, open.Instances); err != nil {
		return err
	}
	chosen = lists.Filter(chosen, func(r *repeat) bool { return r.outcome != nil })
	var changes records.Mismatch
	for _, name := range variants {
		family := lists.Filter(chosen, func(r *repeat) bool { return r.variant.Family == name })
		differing, differs := lists.Find(family, func(r *repeat) bool { return r.outcome.differences != nil })
		if differs {
			changes = append(changes, records.VariantChange(name, fmt.Sprintf(
				"the method %s has changed, for this build does not repeat the run %s: %s",
				differing.variant.Algorithm, differing.Key, differing.outcome.differences[0])))
		} else if family == nil {
			results.Warnings = append(results.Warnings, fmt.Sprintf("variant %s: its stored runs are "+
				"from another build of the program, and none can be repeated quickly; if you have "+
				"changed the method, add --redo %s", name, safe.Argument(name)))
		}
	}
	if changes != nil {
		return records.Refusal(results.Dir, changes)
	}
	if chosen != nil {
		results.Notes = append(results.Notes, fmt.Sprintf("%s has runs of another build of the "+
			"program. This one repeated %d of them with the same result; if you have changed a "+
			"method all the same, repeat its variant with --redo", results.Dir, len(chosen)))
	}
	return nil
}

// repeatsOfRevised looks at the planned variants whose stored runs have their method's present
// revision. It also lists the families of those.
func repeatsOfRevised(open *experiments.Folder) (all repeats, families []string) {
	f := newFolder(open.Results())
	planned := map[string]*experiments.Variant{}
	for _, v := range open.Variants {
		if v.Method != nil && !records.IsBuildRevision(v.Revision) {
			planned[v.Name] = v
		}
	}
	instances := open.Block().Instances
	for _, run := range f.Runs {
		v := planned[run.Variant]
		if v == nil || run.Revision != v.Revision || !run.Solved() {
			continue
		}
		families = append(families, v.Family)
		if r, _ := newRepeat(f.sideOf(run)); r != nil && slices.Contains(instances, run.Instance) {
			all = append(all, r)
		}
	}
	return all, lists.SortedSet(families)
}

func (all repeats) doOn(ctx context.Context, instances []*experiments.Instance) error {
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for _, in := range instances {
		all.start(ctx, &workers, in.Name, in.Pack)
	}
	return workers.Wait()
}
