package runner

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/twopath/twopath/experiments/plan"
)

// Describe prints a plan and its estimated time. It runs and writes nothing.
func Describe(w io.Writer, p *plan.Plan, o Options) error {
	folders, err := newFolders(p, o.withDefaults())
	if err != nil {
		return err
	}
	for _, f := range folders {
		if err := f.preview(); err != nil {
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
	rows := []labelled{f.instancesRow(), f.seedsRow(), {"clock", f.Clock.String()}}
	for _, v := range f.Variants {
		words := slices.Concat([]string{v.Algorithm}, v.Command)
		for _, key := range slices.Sorted(maps.Keys(v.Settings)) {
			words = append(words, key+"="+v.Settings[key])
		}
		rows = append(rows, labelled{v.Name, strings.Join(words, " ")})
	}
	planned := f.Units(f.shard).Runs()
	done := planned - f.Missing.Runs()
	return fmt.Sprintf("%s, in %s\n%s  %d runs planned, %d done, %s\n",
		f.Name, f.dir, aligned(rows), planned, done, f.Missing.Forecast(f.options.Jobs))
}

func (f *Folder) instancesRow() labelled {
	label := fmt.Sprintf("instances (%d)", len(f.Instances))
	return labelled{label, strings.Join(f.Block().Instances, " ")}
}

func (f *Folder) seedsRow() labelled {
	return labelled{fmt.Sprintf("seeds (%d)", len(f.Seeds)), f.Block().Seeds}
}

type labelled struct{ label, text string }

func aligned(rows []labelled) string {
	width := 0
	for _, row := range rows {
		width = max(width, uniseg.StringWidth(row.label))
	}
	var lines strings.Builder
	for _, row := range rows {
		padding := strings.Repeat(" ", width-uniseg.StringWidth(row.label))
		fmt.Fprintf(&lines, "  %s%s  %s\n", row.label, padding, row.text)
	}
	return lines.String()
}
