// Package studies gives the tests of reports their input: invented runs, or stored ones.
package studies

import (
	"encoding/csv"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit"
)

// Committed is the path of a folder of the committed reference run.
func Committed(folder string) string {
	return filepath.Join(testkit.Root(), "results", "reference", folder)
}

// Read loads stored runs.
func Read(t testing.TB, only study.Selection) *study.Study {
	t.Helper()
	s, err := study.Read(only)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// AllCommitted loads every folder of the committed reference run.
func AllCommitted(t testing.TB) (all []*study.Study) {
	t.Helper()
	for _, parent := range []string{"", "paper", "tuned"} {
		folders, err := records.Folders(Committed(parent))
		if err != nil {
			t.Fatal(err)
		}
		for _, folder := range folders {
			all = append(all, Read(t, study.Selection{Dir: folder}))
		}
	}
	return all
}

// Invent is a study of what InventResults makes.
func Invent(
	variants []records.Variant, instances, seeds int,
	fill func(run *records.Run, instance, variant int),
) *study.Study {
	return study.New(InventResults(variants, instances, seeds, fill))
}

// InventResults makes a run for each instance, variant and seed, and has a function fill it in. The
// instances are net0, net1 and so on, and the first variant is the baseline.
func InventResults(
	variants []records.Variant, instances, seeds int,
	fill func(run *records.Run, instance, variant int),
) *records.Results {
	results := &records.Results{Runs: make([]records.Run, 0, instances*len(variants)*seeds)}
	results.Variants = variants
	results.Baseline = variants[0].Name
	for i := range instances {
		name := fmt.Sprint("net", i)
		results.Instances = append(results.Instances, records.Instance{Name: name})
		for j, v := range variants {
			for seed := 1; seed <= seeds; seed++ {
				key := records.Key{Instance: name, Variant: v.Name, Seed: seed}
				run := records.Run{Key: key, Status: records.Complete}
				fill(&run, i, j)
				results.Runs = append(results.Runs, run)
			}
		}
	}
	results.Index()
	return results
}

// Cost is a whole number as a run's cost.
func Cost(n int) records.Amount { return records.Amount(fmt.Sprint(n)) }

// Rows reads a table's CSV as another program would.
func Rows(t render.Table) (rows []map[string]string) {
	lines, _ := csv.NewReader(strings.NewReader(t.CSV())).ReadAll()
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, key := range lines[0] {
			row[key] = line[i]
		}
		rows = append(rows, row)
	}
	return rows
}

// Columns has a line for each row, with the cells of some keys between spaces.
func Columns(t render.Table, keys ...string) []string {
	return lists.Collect(Rows(t), func(row map[string]string) string {
		return strings.Join(lists.Collect(keys, func(key string) string { return row[key] }), " ")
	})
}

// Table finds one of a section's tables.
func Table(t testing.TB, section render.Section, name string) render.Table {
	t.Helper()
	isIt := func(found render.Table) bool { return found.Name == name }
	at := slices.IndexFunc(section.Tables, isIt)
	if at < 0 {
		t.Fatalf("there is no table %s", name)
	}
	return section.Tables[at]
}
