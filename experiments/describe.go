package experiments

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/twopath/twopath/internal/base/safe"
)

// Describe prints a plan and its estimated time. It runs and writes nothing.
func (p *Plan) Describe(w io.Writer, o Options) error {
	folders, err := newFolders(p, o.WithDefaults())
	if err != nil {
		return err
	}
	for _, f := range folders {
		if err := f.findMissing(); err != nil {
			return err
		}
		if _, err := io.WriteString(w, f.description()); err != nil {
			return err
		}
	}
	folders.printMessages(p)
	return nil
}

func (f *Folder) description() string {
	rows := [][2]string{f.InstancesRow(), f.SeedsRow(), {"clock", f.Clock.String()}}
	for _, v := range f.Variants {
		words := slices.Concat([]string{v.Algorithm}, v.Command)
		for _, key := range slices.Sorted(maps.Keys(v.Settings)) {
			words = append(words, key+"="+v.Settings[key])
		}
		rows = append(rows, [2]string{v.Name, strings.Join(words, " ")})
	}
	planned := f.units.Runs()
	done := planned - f.Missing.Runs()
	forecast := fmt.Sprintf("%d runs planned, %d done, %s", planned, done, f.Missing.Forecast(f.options.Jobs))
	return Description(f.Name, f.dir, rows, forecast)
}

// InstancesRow names the instances in a Description.
func (e *Experiment) InstancesRow() [2]string {
	label := fmt.Sprintf("instances (%d)", len(e.Instances))
	return [2]string{label, strings.Join(e.Block().Instances, " ")}
}

// SeedsRow names the seeds in a Description.
func (e *Experiment) SeedsRow() [2]string {
	return [2]string{fmt.Sprintf("seeds (%d)", len(e.Seeds)), e.Block().Seeds}
}

// Description lays out what a dry run prints for one folder. Each row is a label and its text.
func Description(name, dir string, rows [][2]string, forecast string) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s, in %s\n", name, dir)
	columns := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintf(columns, "  %s\t%s\n", row[0], safe.OneLine(row[1]))
	}
	// A string takes any amount.
	_ = columns.Flush()
	return text.String() + "  " + forecast + "\n"
}
