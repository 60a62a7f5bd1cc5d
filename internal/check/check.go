// Package check says whether stored results can be trusted. It verifies their solutions, holds
// their files against each other, repeats some of their runs, and compares them with a reference.
//
// It changes no file, and never starts an outside program that a manifest names.
package check

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/interrupt"
	"github.com/twopath/twopath/internal/records"
)

// Options say how thorough a check is.
type Options struct {
	// All repeats every run that can be repeated, and not only a spread of them.
	All bool
	// Against is a folder of reference results, or [Committed], or empty.
	Against string
	// Config, if not empty, says where the files of the instances are.
	Config string
	// Jobs is the number of runs at a time. The default is one for each core.
	Jobs int
	// Log takes a forecast of the time.
	Log io.Writer
}

// Results checks the results folders at or below dir, and prints what it finds. It reports whether
// the results stand.
func Results(ctx context.Context, w io.Writer, dir string, o Options) (stand bool, err error) {
	if o.Jobs <= 0 {
		o.Jobs = runtime.GOMAXPROCS(0)
	}
	folders, err := readFolders(dir)
	if err != nil {
		return false, err
	}
	// A fault in the arguments should not come to light only after the repeats.
	places, err := newPlaces(o.Config)
	if err != nil {
		return false, err
	}
	var compared []findings
	if o.Against != "" {
		crossChecks, err := against(folders, o.Against)
		if err != nil {
			return false, err
		}
		compared = crossChecks.findings()
	}
	var all []findings
	for _, f := range folders {
		found, err := f.check(ctx, places, o)
		if ctx.Err() != nil {
			return false, interrupt.Err
		}
		if err != nil {
			return false, err
		}
		fmt.Fprint(w, found)
		all = append(all, found)
	}
	for _, found := range compared {
		fmt.Fprint(w, found)
	}
	words, stand := conclusion(append(all, compared...))
	_, err = fmt.Fprintln(w, words)
	return stand, err
}

// folder is one results folder, with the methods of its variants as this program has them.
type folder struct {
	*records.Results
	variants  map[string]variant
	instances map[string]records.Instance
}

func newFolder(results *records.Results) *folder {
	f := &folder{results, map[string]variant{}, map[string]records.Instance{}}
	for _, v := range results.Variants {
		f.variants[v.Name] = newVariant(v)
	}
	for _, in := range results.Instances {
		f.instances[in.Name] = in
	}
	return f
}

// experiment is the name by which a folder finds its counterpart. One that ends in -short, as two in
// the config paper do, is the same experiment with shorter limits.
func (f *folder) experiment() string { return strings.TrimSuffix(f.Name, "-short") }

func readFolders(dirs ...string) (folders []*folder, err error) {
	for _, dir := range dirs {
		found, err := records.FoldersBelow(dir)
		if err != nil {
			return nil, err
		}
		for _, dir := range found {
			results, err := records.ReadUnchecked(dir)
			if err != nil {
				return nil, err
			}
			results.Sort()
			folders = append(folders, newFolder(results))
		}
	}
	return folders, nil
}

func (f *folder) check(ctx context.Context, places places, o Options) (findings, error) {
	found := findings{title: fmt.Sprintf("%s, with %s", f.Dir, study.Plural(len(f.Runs), "run"))}
	f.checkFiles(&found)
	repeats := f.chooseRepeats(o, &found)
	solutions := solutionCheck{folder: f, found: &found, mustHave: f.KeptSolutions()}
	workers := new(errgroup.Group)
	workers.SetLimit(o.Jobs)
	for _, identity := range f.Instances {
		if ctx.Err() != nil {
			break
		}
		in, err := places.load(identity, f)
		if err != nil {
			found.addUnloaded(identity, err)
			continue
		}
		checkSizes(identity, in, &found)
		solutions.verifyAllOn(identity.Name, in)
		repeats.start(ctx, workers, identity.Name, func() (experiments.Packed, error) { return experiments.Pack(in) })
	}
	if err := workers.Wait(); err != nil {
		return found, err
	}
	solutions.sumUp()
	repeats.sumUp(&found)
	f.stateVerdicts(&found)
	found.add(uncheckable, "No repeat gives these again: the measured times, the machines, the "+
		"engines, the messages, any stored reference speed, and the work within a proof or an "+
		"iteration that was cut short.")
	return found, nil
}
