package experiments

import (
	"fmt"
	"io"

	"github.com/twopath/twopath/internal/records"
)

// MergeOptions say where [Merge] writes.
type MergeOptions struct {
	Out string
	// Seal marks the result as a reference run, to which nothing can be added. It compresses the
	// traces, and keeps only each instance's best solution and those of a solver.SolutionKeeper.
	Seal bool
	// Log takes a summary.
	Log io.Writer
}

// Merge adds the runs of results folders, or of the folders directly inside them, to another.
// Repeated or mismatched runs are an error, and nothing is merged. Missing runs are an error too,
// but the others are merged first.
func Merge(sources []string, o MergeOptions) error {
	var folders []string
	for _, source := range sources {
		found, err := records.Folders(source)
		if err != nil {
			return err
		}
		folders = append(folders, found...)
	}
	merged, err := records.Merge(folders, o.Out, o.Seal)
	if err != nil {
		return err
	}
	if o.Log != nil {
		fmt.Fprintf(o.Log, "merged %d folders into %s, which holds %d runs\n",
			len(folders), o.Out, len(merged.Runs))
	}
	return merged.CheckComplete()
}
