package experiments

import (
	"errors"
	"fmt"
	"io"

	"github.com/twopath/twopath/internal/records"
)

// MergeOptions say where [Merge] writes.
type MergeOptions struct {
	Out string
	// Seal marks the result as a reference run, to which nothing can be added. It compresses the
	// traces, and keeps only each instance's best solution and the stars.
	Seal bool
	// Log takes a summary.
	Log io.Writer
}

// Merge adds the runs of results folders, or of those below some folders, to another. The parts of
// a list of experiments get a folder for each experiment inside it.
//
// Repeated or mismatched runs are an error, and nothing is merged. Missing runs are an error too,
// but unless the result is to be sealed the others are merged first.
func Merge(sources []string, o MergeOptions) error {
	if len(sources) == 0 {
		return errors.New("there is nothing to merge")
	}
	if o.Log == nil {
		o.Log = io.Discard
	}
	mergers, err := records.PlanMergers(sources, o.Out)
	if err != nil {
		return err
	}
	merged, err := records.Merge(mergers, o.Seal)
	if err != nil {
		return err
	}
	var incomplete []error
	for i, results := range merged {
		fmt.Fprintf(o.Log, "merged %d folders into %s, which holds %d runs\n",
			len(mergers[i].Sources), results.Dir, len(results.Runs))
		for _, note := range results.Notes {
			fmt.Fprintln(o.Log, "note:", note)
		}
		keepConfigs(mergers[i], o.Log)
		incomplete = append(incomplete, results.CheckComplete())
	}
	return errors.Join(incomplete...)
}

// keepConfigs only warns, because the runs are merged by then.
func keepConfigs(m records.Merger, log io.Writer) {
	for _, source := range m.Sources {
		if err := (Archive{Dir: m.Out}).KeepThoseOf(Archive{Dir: source}); err != nil {
			fmt.Fprintf(log, "warning: %s does not get the config of %s: %v\n", m.Out, source, err)
		}
	}
}
