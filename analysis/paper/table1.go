package paper

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

const needsIterations = "mdm-grasp-rc with a budget of iterations"

// heuristicOfTable1 finds a variant that runs MDM-GRASP-RC for a set number of iterations.
func (e Experiment) heuristicOfTable1() (study.Variant, bool) {
	candidates := slices.Concat(e.WithAlgorithm(baselineAlgorithm), e.WithAlgorithm(mpoAlgorithm))
	for _, v := range candidates {
		if v.Settings["iterations"] != "" {
			return v, true
		}
	}
	return study.Variant{}, false
}

// removedEdges is the mean size of E′, and its share of all edges.
func (e Experiment) removedEdges(in records.Instance, v study.Variant) (count, percent float64) {
	count = study.Mean(lists.Collect(e.Solved(in, v), func(run *records.Run) float64 {
		return run.RemovedEdges.Float()
	}))
	return count, 100 * count / float64(in.Edges)
}

// Table1 is the size of E′.
func (e Experiment) Table1() (made render.Section) {
	v, found := e.heuristicOfTable1()
	if !found {
		return render.Unavailable("Table 1", needsIterations)
	}
	// The paper prints five instances, but makes its claim of all those in Table 3.
	shown := e.instancesOf(printed.table1)
	if shown == nil {
		shown = e.Instances
	}
	t := e.table1On(shown, v)
	t.Long = new(e.table1On(e.Instances, v))
	t.Name, t.HasPicture = "table1", true
	t.Caption = fmt.Sprintf("Table 1. Mean size of E′, the edges in no local optimum of "+
		"MDM-GRASP-RC (%s).", e.protocol(printed.table3, departures([]study.Variant{v}, stepKeys...)))
	if len(shown) < len(e.Instances) {
		t.AddNotes("Only the instances of the paper's table are shown. The CSV file has them all.")
	}
	made.AddTables(t)

	var agreement study.Tally
	for _, in := range e.Instances {
		count, _ := e.removedEdges(in, v)
		agreement.Add(count, printed.table1.on(in).get("mean_removed_edges"))
	}
	if agreement.Total() > 0 && slices.Equal(e.Seeds, paperSeeds) {
		made.AddFindings(fmt.Sprintf("Table 1: the mean size of E′ equals the paper's on %d of %s.",
			agreement.Ties, study.Plural(agreement.Total(), "instance")))
	}
	return made
}

func (e Experiment) table1On(instances []records.Instance, v study.Variant) (t render.Table) {
	addSize := func(row render.Row, count, percent float64) {
		row.Number("mean_removed_edges", "Edges in E′", render.Fixed(count, 1))
		row.Number("percent_of_edges", "% of all", render.Fixed(percent, 2))
	}
	for _, in := range instances {
		row := t.AddRow()
		compare.AddInstance(row, in)
		row.Data("runs", render.Whole(len(e.Solved(in, v))))
		count, percent := e.removedEdges(in, v)
		addSize(row.Under("Ours", ""), count, percent)
		values := printed.table1.on(in)
		addSize(row.Under("Paper", "paper_"),
			values.get("mean_removed_edges"), values.get("percent_of_edges"))
	}
	return t
}
