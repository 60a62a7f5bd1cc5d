package records

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"os"
)

// seal makes a saved folder a reference run. Until the manifest says so, a crash leaves an ordinary
// folder.
func (d directory) seal(r *Results) error {
	if err := d.rewrite(sealedTracesFile, compressed(tracesTable.format(r.Runs))); err != nil {
		return err
	}
	r.Sealed = true
	if err := d.saveManifest(r); err != nil {
		return err
	}
	return os.Remove(d.path(tracesFile))
}

func compressed(data []byte) []byte {
	var out bytes.Buffer
	// Neither a valid level nor a buffer can fail.
	w, _ := gzip.NewWriterLevel(&out, gzip.BestCompression)
	_, _ = w.Write(data)
	_ = w.Close()
	return out.Bytes()
}

// KeptSolutions tells which of the solved runs have their solution in the folder.
func (r *Results) KeptSolutions() func(Run) bool {
	if r.Sealed {
		return r.sealedSolutions(Variant.keepsSolutions)
	}
	return func(Run) bool { return true }
}

// sealedSolutions tells which runs keep their solution in a sealed folder: each instance's best,
// and all those of some variants.
func (r *Results) sealedSolutions(keepsAllOf func(Variant) bool) func(Run) bool {
	keepsAll := map[string]bool{}
	for _, v := range r.Variants {
		keepsAll[v.Name] = keepsAllOf(v)
	}
	best := BestRuns(r.Runs)
	return func(run Run) bool { return keepsAll[run.Variant] || best[run.Instance].Key == run.Key }
}

// mayKeepSolutions is also true of a Go method that this program lacks, and so cannot ask.
func (v Variant) mayKeepSolutions() bool {
	isUnknown := v.defaultMethod() == nil && v.Command == nil
	return isUnknown || v.keepsSolutions()
}

// keepsSolutions is true of a method whose solutions are findings in themselves.
func (v Variant) keepsSolutions() bool {
	keeper, ok := v.defaultMethod().(interface{ KeepsSolutions() bool })
	return ok && keeper.KeepsSolutions()
}

// BestRuns gives each instance its cheapest run, and on a tie the one with the first key. Sealing
// and reports both choose by this, so that a report names a solution that was kept.
func BestRuns(runs []Run) map[string]Run {
	best := map[string]Run{}
	for _, run := range runs {
		if !run.Solved() {
			continue
		}
		old, known := best[run.Instance]
		order := cmp.Or(run.Cost.Compare(old.Cost), run.Compare(old.Key))
		if !known || order < 0 {
			best[run.Instance] = run
		}
	}
	return best
}
