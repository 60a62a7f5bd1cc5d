package analysis

import (
	"embed"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
)

// The tables of Clímaco, Rosseti, Gelabert and Guerine, as printed.
//
//go:embed paper/*.csv
var paperFiles embed.FS

type paperRow map[string]records.Amount

// get is NaN for a row that the paper lacks.
func (r paperRow) get(column string) float64 { return r[column].Float() }

func paperTable(number int) (rows []paperRow) {
	// The files are part of the program, and a test reads each.
	data, _ := paperFiles.ReadFile(fmt.Sprintf("paper/table%d.csv", number))
	lines := strings.Fields(string(data))
	for _, line := range lines[1:] {
		row, cells := paperRow{}, strings.Split(line, ",")
		for i, column := range strings.Split(lines[0], ",") {
			row[column] = records.Amount(cells[i])
		}
		rows = append(rows, row)
	}
	return rows
}

var paperTables = [...][]paperRow{1: paperTable(1), 2: paperTable(2), 3: paperTable(3), 4: paperTable(4)}

// published finds an instance's row, in Table 2 for one numFix. A file that only shares the name of
// one of the paper's instances has none.
func published(number int, in records.Instance, numFix string) paperRow {
	for _, row := range paperTables[number] {
		if in.Generated && string(row["instance"]) == in.Name && string(row["num_fix"]) == numFix {
			return row
		}
	}
	return nil
}

// misprinted is the instance whose published MPO mean, 2933.8, lies 108 above its best.
const misprinted = "a400-10"

var (
	paperSeeds    = []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}
	paperSettings = map[string]string{"iterations": "1000", "pool": "10", "elite": "4", "patterns": "10", "stable": "10", "num_fix": "80", "ranking": "ratio", "round": "1000"}
)

// departures lists the settings that are not the paper's, but for those that the caller allows.
func departures(v records.Variant, allowed ...string) (list []string) {
	for _, key := range slices.Sorted(maps.Keys(v.Settings)) {
		want, known := paperSettings[key]
		limits := strings.HasPrefix(key, "time") || key == "target"
		if !slices.Contains(allowed, key) && (limits || known && v.Settings[key] != want) {
			list = append(list, key+"="+v.Settings[key])
		}
	}
	return list
}

// hasPaperInstances reports whether the study has every instance of one of the paper's tables.
func (s *study) hasPaperInstances(number int) bool {
	for _, row := range paperTables[number] {
		if !slices.ContainsFunc(s.Instances, func(in records.Instance) bool { return in.Generated && in.Name == string(row["instance"]) }) {
			return false
		}
	}
	return true
}

// protocol words a caption's scope, and says where it is not that of the paper's table.
func (s *study) protocol(number int, changed []string) string {
	words := s.scope()
	if count := map[int]int{2: 5, 3: 25}[number]; !s.hasPaperInstances(number) || len(s.Instances) != count || !slices.Equal(s.seeds, paperSeeds) {
		verb := "narrowed"
		if len(s.paperInstances(number)) < len(s.Instances) || len(s.seeds) > 0 && slices.Max(s.seeds) > 10 {
			verb = "changed"
		}
		words = fmt.Sprintf("%s to %s, where the full protocol has %d instances and seeds 1-10", verb, words, count)
	}
	if len(changed) > 0 {
		words += "; not the paper's settings: " + strings.Join(changed, ", ")
	}
	return words
}

// full reports whether variants have exactly the paper's runs on the instances of one of its tables.
func (s *study) full(number int, variants ...records.Variant) bool {
	for _, in := range s.paperInstances(number) {
		for _, v := range variants {
			if !slices.Equal(collect(s.runs(in, v), func(run records.Run) int { return run.Seed }), paperSeeds) {
				return false
			}
		}
	}
	return s.hasPaperInstances(number)
}

func (s *study) paperInstances(number int) []records.Instance {
	return slices.DeleteFunc(slices.Clone(s.Instances), func(in records.Instance) bool {
		return published(number, in, map[int]string{2: "80"}[number]) == nil
	})
}

// needs is the section of an item whose variants are not in the study.
func needs(item, what string) section {
	return section{findings: []string{fmt.Sprintf("There is no %s, because it needs %s.", item, what)}}
}

var none = math.NaN()
