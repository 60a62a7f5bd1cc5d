package records

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/twopath/twopath/internal/base/textio"
)

// ImportedAlgorithm stands for the algorithm of rows that came from a plain table. No method can
// have this name.
const ImportedAlgorithm = "(imported)"

// Imported is true of a variant whose costs no verifier has seen.
func (v Variant) Imported() bool { return v.Algorithm == ImportedAlgorithm }

var importedColumns = slices.Concat(keyColumns, []column{
	amount("cost", func(r *Run) *Amount { return &r.Cost }),
	seconds("seconds", func(r *Run) *float64 { return &r.Seconds }),
})

// Import reads results from elsewhere: a table of instance, variant, seed, cost and optionally
// seconds. A row without a cost is a failed run, and one without seconds has NaN. The traces of
// NAME.csv may be in NAME.traces.csv.
func Import(path string) (*Results, error) {
	file, err := textio.ReadFile(path, maxFileBytes)
	if err != nil {
		return nil, err
	}
	p, err := newRowParser(file, importedColumns)
	if err != nil {
		return nil, err
	}
	headerLine := p.Line
	warnings := unreadTimes(p)
	p.blank = Run{Point: Point{Seconds: math.NaN()}, Status: Complete}
	r := &Results{Manifest: Manifest{Name: filepath.Base(path)}, Warnings: warnings}
	lines := map[Key]int{}
	for p.Next() {
		run, err := p.parse()
		if err != nil {
			return nil, err
		}
		run.Instance = norm.NFC.String(run.Instance)
		run.Variant = norm.NFC.String(run.Variant)
		if first, repeated := lines[run.Key]; repeated {
			return nil, p.Failf("the run %s is also in line %d", run.Key, first)
		}
		lines[run.Key] = p.Line
		if !run.Solved() {
			run.Status = Failed
			run.Message = "its row has no cost"
		}
		r.add(run)
	}
	if r.Runs == nil {
		return nil, file.Errorf(headerLine, "there are no rows under the header")
	}
	r.listImported()
	if err := p.marks.Check(file); err != nil {
		return nil, err
	}
	return r, r.importTraces(strings.TrimSuffix(path, filepath.Ext(path)) + ".traces.csv")
}

// unreadTimes warns of the columns that may hold times. Only the heading seconds tells their unit.
func unreadTimes(p *rowParser) []string {
	var unread []string
	for place, heading := range p.Cells {
		if !slices.Contains(p.places, place) && heading != "" {
			unread = append(unread, strconv.Quote(heading))
		}
	}
	if unread == nil || placeOf("seconds", p.Cells) >= 0 {
		return nil
	}
	return []string{p.Failf("these columns were not read: %s. A column of times needs the heading "+
		"seconds; without one, no verdict can tell whether both sides had the same time",
		strings.Join(unread, ", ")).Error()}
}

// importTraces reads a table in the same columns, with a row for each improvement.
func (r *Results) importTraces(path string) error {
	if !exists(path) {
		return nil
	}
	file, err := textio.ReadFile(path, maxFileBytes)
	if err != nil {
		return err
	}
	columns := slices.Clone(importedColumns)
	for i, c := range columns {
		columns[i] = required(c)
		columns[i].mayBeEndless = c.name == "cost"
	}
	claimed := map[Key][]Point{}
	_, err = parseRows(file, columns, func(row Run) error {
		key := Key{norm.NFC.String(row.Instance), norm.NFC.String(row.Variant), row.Seed}
		switch run, found := r.Run(key); {
		case !found:
			return fmt.Errorf("the run %s is not in %s", key, r.Name)
		case run.Solved() && math.IsNaN(run.Seconds):
			return fmt.Errorf("the run %s has a trace, and so needs its seconds in %s", key, r.Name)
		}
		if row.Solved() {
			claimed[key] = append(claimed[key], row.Point)
		}
		return nil
	})
	for i := range r.Runs {
		if run := &r.Runs[i]; run.Solved() && claimed[run.Key] != nil {
			r.adoptTrace(run, claimed[run.Key])
		}
	}
	return err
}

func (r *Results) adoptTrace(run *Run, claims []Point) {
	slices.SortStableFunc(claims, func(a, b Point) int { return cmp.Compare(a.Seconds, b.Seconds) })
	trace := NewClaimedTrace(run.Point)
	for _, claim := range claims {
		trace.Add(claim.Seconds, claim.Cost.Float())
	}
	run.Trace = trace.Points()
	run.Message = strings.Join(trace.Doubts(), "; ")
	at := slices.IndexFunc(r.Variants, func(v Variant) bool { return v.Name == run.Variant })
	r.Variants[at].LogsItsTrace = true
}

// listImported fills the manifest with the instances and variants that the runs name.
func (r *Results) listImported() {
	hasInstance := map[string]bool{}
	hasVariant := map[string]bool{}
	for _, run := range r.Runs {
		if !hasInstance[run.Instance] {
			hasInstance[run.Instance] = true
			r.Instances = append(r.Instances, Instance{Name: run.Instance})
		}
		if !hasVariant[run.Variant] {
			hasVariant[run.Variant] = true
			v := Variant{Name: run.Variant, Family: run.Variant, Algorithm: ImportedAlgorithm}
			r.Variants = append(r.Variants, v)
		}
	}
}
