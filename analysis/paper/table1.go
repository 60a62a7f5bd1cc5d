package paper

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

const needsIterations = "mdm-grasp-rc with a budget of iterations"

// heuristicOfTable1 finds a variant that runs MDM-GRASP-RC for a set number of iterations.
func (s study) heuristicOfTable1() (records.Variant, bool) {
	candidates := slices.Concat(s.WithAlgorithm(baselineAlgorithm), s.WithAlgorithm(mpoAlgorithm))
	for _, v := range candidates {
		if v.Settings["iterations"] != "" {
			return v, true
		}
	}
	return records.Variant{}, false
}

// removedEdges is the mean size of E′, and its share of all edges.
func (s study) removedEdges(in records.Instance, v records.Variant) (count, percent float64) {
	count = report.Mean(report.Collect(s.Sample(in, v), func(run records.Run) float64 {
		return run.RemovedEdges.Float()
	}))
	return count, 100 * count / float64(in.Edges)
}

func (s study) table1() render.Section {
	v, found := s.heuristicOfTable1()
	if !found {
		return render.Unavailable("Table 1", needsIterations)
	}
	// The paper prints five instances, but makes its claim of all those in Table 3.
	t := table.Table{
		Name: "table1",
		Caption: fmt.Sprintf("Table 1. Mean size of E′, the edges in no local optimum of "+
			"MDM-GRASP-RC (%s).", s.protocol(3, departures([]records.Variant{v}, stepKeys...))),
	}
	size := []table.Column{
		table.Number("mean_removed_edges", "Edges"), table.Number("percent_of_edges", "% of all"),
	}
	t.AddColumns(compare.InstanceColumn, table.Number("runs", "Runs"))
	t.AddGroup("Ours", "", size...)
	t.AddGroup("Paper", "paper_", size...)
	var agreement report.Tally
	for _, in := range s.Instances {
		count, percent := s.removedEdges(in, v)
		printed := s.paper.rowOn(1, in)
		agreement.Add(count, printed.get("mean_removed_edges"))
		t.AddRow(
			table.Text(in.Name),
			table.Whole(len(s.Sample(in, v))),
			table.Fixed(count, 1),
			table.Fixed(percent, 2),
			table.Fixed(printed.get("mean_removed_edges"), 1),
			table.Fixed(printed.get("percent_of_edges"), 2))
	}
	t.Print = s.table1AsPrinted(t.Caption, v)
	if !s.Asks("table1") {
		t.Omit = table.Terminal
	}
	made := render.Section{Tables: []table.Table{t}}
	if agreement.Total() > 0 && slices.Equal(s.Seeds, paperSeeds) {
		made.Findings = []string{fmt.Sprintf("Table 1: the mean size of E′ equals the paper's on "+
			"%d of %s.", agreement.Ties, report.Plural(agreement.Total(), "instance"))}
	}
	return made
}

// table1AsPrinted has only the instances that the paper prints, if the study has any of those.
func (s study) table1AsPrinted(caption string, v records.Variant) *table.Table {
	t := &table.Table{Caption: caption}
	instances := s.paperInstances(1)
	if instances == nil {
		instances = s.Instances
	} else if len(instances) < len(s.Instances) {
		t.Caption += " Only the instances of the paper's table are shown."
	}
	t.AddColumns(compare.InstanceColumn, table.Number("", "Edges in E′"), table.Number("", "% of all"))
	for _, in := range instances {
		count, percent := s.removedEdges(in, v)
		t.AddRow(table.Text(in.Name), table.Fixed(count, 1), table.Fixed(percent, 2))
	}
	return t
}
