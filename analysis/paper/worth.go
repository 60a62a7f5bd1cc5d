package paper

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/render/table"
	"github.com/twopath/twopath/analysis/stats"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// Both sides share MPO's search, so every view asks only how many further iterations the baseline
// gets for the step. That scale is the same on any machine. This file puts the step's gain and its
// cost on it.

// worth is the further iterations that the baseline needs to gain as much as MPO's step does.
type worth struct {
	instance   records.Instance
	iterations float64
	// isAtLeast is true if the baseline's traces end before it has gained that much.
	isAtLeast bool
}

func (w worth) cell() table.Cell {
	cell := table.Exact(w.iterations)
	if w.isAtLeast {
		cell.Text = "> " + cell.Text
	}
	return cell
}

// worths are those of MPO's final costs, on each instance that has its traces.
func (s study) worths() (worths []worth) {
	if !s.hasOneStep() {
		return nil
	}
	v, _ := s.pair.view(measured)
	for _, p := range v.pairings {
		if b := v.breakEven(p); b.iterations > 0 {
			further := max(0, b.iterations-p.readings[0].runs.mpo.Iterations)
			worths = append(worths, worth{p.instance, float64(further), !b.found})
		}
	}
	return worths
}

func median(values []float64) float64 {
	known := slices.Sorted(slices.Values(report.Known(values)))
	if known == nil {
		return report.None
	}
	return stats.Quantile(known, 0.5)
}

// medianWorth says "over" unless the median is the same whatever the open ones are.
func medianWorth(worths []worth) string {
	lowest := median(report.Collect(worths, func(w worth) float64 { return w.iterations }))
	highest := median(report.Collect(worths, func(w worth) float64 {
		if w.isAtLeast {
			return math.Inf(1)
		}
		return w.iterations
	}))
	if highest > lowest {
		return fmt.Sprintf("over %.0f", math.Floor(lowest))
	}
	return fmt.Sprintf("%.0f", lowest)
}

// medianCost is over all runs.
func (v view) medianCost() float64 {
	var costs []float64
	for _, p := range v.pairings {
		for _, r := range p.readings {
			costs = append(costs, r.further)
		}
	}
	return median(costs)
}

func worthSentence(worths []worth) string {
	return "MPO's step gains as much as the heuristic does in a median of " + medianWorth(worths) +
		" further iterations. That is its worth, and MPO wins where the step costs less than that."
}

func (s study) stepWorth() (made render.Section) {
	if s.pair == nil {
		return made
	}
	made.AddFigures(s.stepFigure())
	worths := s.worths()
	if worths == nil {
		return made
	}
	var costs []string
	for _, v := range s.pair.views {
		if cost := v.medianCost(); !math.IsNaN(cost) {
			costs = append(costs, fmt.Sprintf("%.0f %s", cost, v.Phrase))
		}
	}
	made.Findings = []string{
		worthSentence(worths) + " Its median cost is " + strings.Join(costs, ", ") + ".",
	}
	made.AddTables(s.winsByIterationsTable(), s.worthTable(worths))
	made.AddFigures(s.worthFigure(worths), s.winsByIterationsFigure())
	return made
}

func (s study) worthTable(worths []worth) table.Table {
	t := table.Table{
		Name: "step-worth",
		Caption: fmt.Sprintf("What MPO's step is worth and what it costs, in further iterations of "+
			"the baseline (%s).", s.pairProtocol()),
		Omit: table.Terminal,
	}
	t.AddColumns(compare.InstanceColumn, table.Number("worth", "Worth"))
	for _, v := range s.pair.views {
		t.AddGroup("Cost", "cost_", table.Number(v.kind.column, v.Title))
	}
	for _, w := range worths {
		cells := []table.Cell{table.Text(w.instance.Name), w.cell()}
		for _, v := range s.pair.views {
			cells = append(cells, table.Fixed(pairingOn(w.instance, v.pairings).stepCost(), 0))
		}
		t.AddRow(cells...)
	}
	t.Explain("The worth is the break-even less the iterations of MPO's search. A cost is the mean " +
		"over the seeds, and a time is turned into iterations at the pace of the baseline's trace.")
	return t
}

// winsAfter compares the means with so many further iterations on every instance.
func (p *pair) winsAfter(further int) (means report.Tally, leftOut int) {
	pairings, leftOut := readAll(p.sides, everywhere(further))
	means, _ = outcomes(pairings)
	return means, leftOut
}

// furtherReach is the most further iterations that all the seeds of some instances are known for.
func furtherReach(all []sides) int {
	var reaches []int
	for _, both := range all {
		for _, runs := range both.seeds {
			reaches = append(reaches, runs.reach()-runs.mpo.Iterations)
		}
	}
	if reaches == nil {
		return 0
	}
	return max(0, slices.Min(reaches))
}

func (s study) winsByIterationsTable() table.Table {
	t := table.Table{
		Name: "wins-by-iterations",
		Caption: fmt.Sprintf("Instances on which MPO's mean is better, if the baseline gets so many "+
			"further iterations on each (%s).", s.pairProtocol()),
		Omit: table.Terminal,
	}
	t.AddColumns(table.Number("further_iterations", "Further iterations"))
	t.AddColumns(compare.TallyColumns...)
	t.AddColumns(table.Number("left_out_runs", "Runs left out"))
	rows := []int{0, 50, 100, 150, 200, 300, 500}
	isReached := func(further int) bool { return further <= furtherReach(s.pair.sides) }
	lacksRuns := false
	for _, further := range append(rows, report.Filter([]int{1000, 1500}, isReached)...) {
		means, leftOut := s.pair.winsAfter(further)
		t.AddRow(slices.Concat(
			[]table.Cell{table.Whole(further)},
			compare.TallyCells(means),
			[]table.Cell{table.Whole(leftOut)})...)
		lacksRuns = lacksRuns || leftOut > 0
	}
	if lacksRuns {
		t.AddNotes("A row leaves out the runs" + paperIterations.whyLeftOut)
	}
	t.AddNotes(s.failureNote()...)
	return t
}
