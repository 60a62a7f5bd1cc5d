package compare

import (
	"math"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// BestKnown is the lowest cost and the highest bound on each instance. Any run may hold a record,
// so it also reads the results folders beside the study's own, and lists the further instances that
// have a bound there.
func BestKnown(s *report.Study) render.Section {
	t := table.Table{
		Name:    "best-known",
		Caption: "The lowest cost found on each instance, in this results folder or one beside it.",
	}
	t.AddColumns(
		InstanceColumn,
		table.Number("best_known", "Cost"),
		table.Number("lower_bound", "Lower bound"),
		variantColumn,
		table.Label("solution", "Solution"))
	// On a tie the earlier source wins, and so the selected runs come first.
	sources := append([]source{newSource(s.Dir, s)}, neighbours(s)...)
	for _, in := range listedInstances(s, sources) {
		having := report.Filter(sources, func(one source) bool { return one.hasSolved(in) })
		if having == nil {
			continue
		}
		holder := slices.MinFunc(having, func(a, b source) int {
			return a.best[in.Name].Cost.Compare(b.best[in.Name].Cost)
		})
		bounds := report.Collect(having, func(one source) float64 { return bestBound(one.Study, in) })
		best := holder.best[in.Name]
		v, _ := holder.Variant(best.Variant)
		best.Variant = v.NameInFiles()
		t.AddRow(
			table.Text(in.Name),
			table.Text(string(best.Cost)),
			table.Exact(report.Most(report.Known(bounds))),
			NameCell(v),
			table.Text(filepath.Join(holder.folder, best.SolutionFile())))
	}
	t.Explain("A path starts at the folder that holds the results folders, such as results/local or " +
		"results/reference. `twopath verify` takes the instance and that file.")
	return render.Section{Tables: []table.Table{t}}
}

// source is one folder, with its best runs.
type source struct {
	*report.Study
	folder string
	best   map[string]records.Run
}

func newSource(dir string, s *report.Study) source {
	return source{s, filepath.Base(dir), records.BestRuns(s.Runs)}
}

func (one source) hasSolved(in records.Instance) bool {
	isSame := func(own records.Instance) bool { return own.Name == in.Name && own.SHA256 == in.SHA256 }
	return one.best[in.Name].Solved() && slices.ContainsFunc(one.Instances, isSame)
}

// listedInstances are in the order of their families. They leave out those that the study's own
// selection does.
func listedInstances(s *report.Study, sources []source) []records.Instance {
	listed := slices.Clone(s.Instances)
	isSettled := map[string]bool{}
	for _, in := range s.Whole.Instances {
		isSettled[in.Name] = true
	}
	for _, one := range sources {
		for _, in := range one.Instances {
			if !isSettled[in.Name] && !math.IsNaN(bestBound(one.Study, in)) {
				listed = append(listed, in)
				isSettled[in.Name] = true
			}
		}
	}
	return slices.Concat(report.GroupBy(listed, report.Family)...)
}

// neighbours are the readable folders in the study's parent folder, with all of its own. It never
// mixes a reference run with a user's.
func neighbours(s *report.Study) (sources []source) {
	dirs, _ := records.Folders(filepath.Join(s.Dir, ".."))
	for _, dir := range dirs {
		results, err := records.Read(dir)
		if err == nil && results.Sealed == s.Sealed {
			sources = append(sources, newSource(dir, report.New(results, report.Selection{})))
		}
	}
	return sources
}
