package compare

import (
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render"
	"github.com/twopath/twopath/internal/report/render/table"
)

// BestKnown is the lowest cost on each instance. Any run may hold a record, so it also reads the
// results folders beside the study's own.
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
	sources := append([]source{newSource(s.Dir, s.Results)}, neighbours(s)...)
	for _, in := range byFamily(s) {
		best, folder := bestOn(in, sources)
		if best.Solved() {
			t.AddRow(
				table.Text(in.Name),
				table.Text(string(best.Cost)),
				table.Exact(bestBound(s, in)),
				table.Text(best.Variant),
				table.Text(filepath.Join(folder, storedKey(s, best).SolutionFile())))
		}
	}
	return render.Section{Tables: []table.Table{t}}
}

// source is the best runs of one folder.
type source struct {
	folder    string
	instances []records.Instance
	best      map[string]records.Run
}

func newSource(dir string, results *records.Results) source {
	return source{filepath.Base(dir), results.Instances, records.BestRuns(results.Runs)}
}

// neighbours are the readable folders in the study's parent folder, with all of its own. It never
// mixes a reference run with a user's.
func neighbours(s *report.Study) (sources []source) {
	dirs, _ := records.Folders(filepath.Join(s.Dir, ".."))
	for _, dir := range dirs {
		if safe.SameFile(dir, s.Dir) {
			sources = append(sources, newSource(dir, s.Whole))
			continue
		}
		results, err := records.Read(dir)
		if err == nil && results.Reference == s.Reference {
			sources = append(sources, newSource(dir, results))
		}
	}
	return sources
}

func bestOn(in records.Instance, sources []source) (best records.Run, folder string) {
	isSame := func(other records.Instance) bool {
		return other.Name == in.Name && other.SHA256 == in.SHA256
	}
	for _, source := range sources {
		run, solved := source.best[in.Name]
		if !solved || !slices.ContainsFunc(source.instances, isSame) {
			continue
		}
		if !best.Solved() || run.Cost.Compare(best.Cost) < 0 {
			best = run
			folder = source.folder
		}
	}
	return best, folder
}

// storedKey has the variant's name in the files, and not its label.
func storedKey(s *report.Study, run records.Run) records.Key {
	if v, _ := s.Variant(run.Variant); v.StoredName != "" {
		run.Variant = v.StoredName
	}
	return run.Key
}
