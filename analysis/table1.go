package analysis

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/table"
)

// heuristicOfTable1 finds a variant that runs MDM-GRASP-RC for a set number of iterations.
func (s *study) heuristicOfTable1() (records.Variant, bool) {
	for _, v := range slices.Concat(s.withAlgorithm("mdm-grasp-rc"), s.withAlgorithm("mpo")) {
		if v.Settings["iterations"] != "" {
			return v, true
		}
	}
	return records.Variant{}, false
}

func (s *study) removedEdges(in records.Instance, v records.Variant) (count, percent float64) {
	count = mean(collect(s.runs(in, v), func(run records.Run) float64 { return run.RemovedEdges.Float() }))
	return count, 100 * count / float64(in.Edges)
}

func table1(s *study) section {
	v, found := s.heuristicOfTable1()
	if !found {
		return needs("Table 1", "mdm-grasp-rc with a budget of iterations")
	}
	t := table.Table{
		Name:    "table1",
		Caption: fmt.Sprintf("Table 1. Mean size of E′, the edges in no local optimum of MDM-GRASP-RC (%s).", s.protocol(3, departures(v))),
		Columns: slices.Concat(instanceColumn, columns("", "", "runs", "Runs"),
			columns("Ours", "", "mean_removed_edges", "Edges", "percent_of_edges", "% of all"),
			columns("Paper", "paper_", "mean_removed_edges", "Edges", "percent_of_edges", "% of all")),
	}
	for _, in := range s.Instances {
		count, percent := s.removedEdges(in, v)
		paper := published(1, in, "")
		t.Rows = append(t.Rows, []table.Cell{
			text(in.Name), whole(len(s.runs(in, v))), fixed(count, 1), fixed(percent, 2),
			fixed(paper.get("mean_removed_edges"), 1), fixed(paper.get("percent_of_edges"), 2),
		})
	}
	return section{tables: []table.Table{t}}
}
