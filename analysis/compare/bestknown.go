package compare

import (
	"math"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// BestKnown returns the section of the lowest cost and the highest bound on each instance. Any run
// may hold a record, so it also takes the results folders beside the study's own, and lists the
// further instances that have a bound there.
func BestKnown(s *study.Study, neighbours []*study.Study) (made render.Section) {
	t := render.Table{
		Name:    "best-known",
		Caption: "The lowest cost found on each instance, in this results folder or one beside it.",
	}
	// On a tie the earlier source wins, and so the selected runs come first.
	sources := lists.Collect(append([]*study.Study{s}, neighbours...), newSource)
	for _, in := range listedInstances(s, sources) {
		having := lists.Filter(sources, func(one source) bool { return one.hasSolved(in) })
		if having == nil {
			continue
		}
		holder := slices.MinFunc(having, func(a, b source) int {
			return a.best[in.Name].Cost.Compare(b.best[in.Name].Cost)
		})
		bounds := lists.Collect(having, func(one source) float64 { return bestBound(one.Study, in) })
		best := holder.best[in.Name]
		v, _ := holder.Variant(best.Variant)
		solution := filepath.Join(filepath.Base(holder.Whole.Dir), best.SolutionFile())

		row := t.AddRow()
		AddInstance(row, in)
		row.Number("best_known", "Cost", render.Text(string(best.Cost)))
		row.Number("lower_bound", "Lower bound", render.Exact(study.Most(study.Known(bounds))))
		AddVariant(row, v)
		row.At(render.More).Label("solution", "Solution", render.Text(solution))
	}
	t.AddRemarks("The CSV file has the path of each solution, from the folder that holds the results " +
		"folders, such as results/local. `twopath verify` takes the instance and that file.")
	made.AddTables(t)
	return made
}

// source is one folder, with its best runs.
type source struct {
	*study.Study
	best map[string]records.Run
}

func newSource(s *study.Study) source {
	runs := lists.Collect(s.Runs, func(run *records.Run) records.Run { return *run })
	return source{s, records.BestRuns(runs)}
}

func (one source) hasSolved(in records.Instance) bool {
	isSame := func(own records.Instance) bool { return own.Name == in.Name && own.SHA256 == in.SHA256 }
	return one.best[in.Name].Solved() && slices.ContainsFunc(one.Instances, isSame)
}

// listedInstances are in the order of their families. They leave out those that the study's own
// selection does.
func listedInstances(s *study.Study, sources []source) []records.Instance {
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
	return study.ByFamily(listed)
}
