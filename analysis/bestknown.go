package analysis

import (
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/table"
)

// withNeighbours adds the readable results beside a study's folder, since any run may hold a record.
func (s *study) withNeighbours() []*study {
	all := []*study{s}
	folders, _ := records.Folders(filepath.Join(s.Dir, ".."))
	for _, dir := range folders {
		if other, err := readStudy(Selection{Dir: dir}); err == nil && other.Reference == s.Reference {
			all = append(all, other)
		}
	}
	return all
}

func bestKnown(s *study) section {
	t := table.Table{
		Name: "best-known", Caption: "The lowest cost found on each instance, in this results folder or one beside it.",
		Columns: slices.Concat(instanceColumn, columns("", "", "best_known", "Cost", "lower_bound", "Lower bound"),
			[]table.Column{label("variant", "Variant"), label("solution", "Solution")}),
	}
	sources := s.withNeighbours()
	for _, in := range slices.Concat(groupBy(s.Instances, family)...) {
		var best records.Run
		var path string
		for _, source := range sources {
			same := slices.ContainsFunc(source.Instances, func(other records.Instance) bool { return other.Name == in.Name && other.SHA256 == in.SHA256 })
			for _, run := range source.Runs {
				if same && run.Instance == in.Name && run.Solved() && (!best.Solved() || cost(run) < cost(best)) {
					best, path = run, filepath.Join(filepath.Base(source.Dir), run.SolutionFile())
				}
			}
		}
		if best.Solved() {
			t.Rows = append(t.Rows, []table.Cell{text(in.Name), text(string(best.Cost)), exact(s.bound(in)), text(best.Variant), text(path)})
		}
	}
	return section{tables: []table.Table{t}}
}
