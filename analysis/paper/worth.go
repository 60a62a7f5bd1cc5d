package paper

import (
	"fmt"
	"math"
	"strings"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// Both sides share MPO's search, so every view asks only how many further iterations the baseline
// gets for the step. That scale is the same on any machine. This file puts the step's gain and its
// time on it.

// worth is the further iterations that the baseline needs to gain as much as MPO's step does.
type worth struct {
	instance   records.Instance
	iterations float64
	// isAtLeast is true if the baseline's traces end before it has gained that much.
	isAtLeast bool
}

func (w worth) cell() render.Cell {
	cell := render.Exact(w.iterations)
	if w.isAtLeast {
		cell.Text = "> " + cell.Text
	}
	return cell
}

// worths are those of MPO's final costs, on each instance that has its traces.
func (e Experiment) worths() (worths []worth) {
	if !e.hasOneStep() {
		return nil
	}
	r := e.pair.measured()
	for _, m := range r.matches {
		if b := e.pair.breakEven(r, m); b.iterations > 0 {
			further := max(0, b.iterations-m.SolvedSeeds()[0].Variant.Iterations)
			worths = append(worths, worth{m.Instance, float64(further), !b.found})
		}
	}
	return worths
}

// medianWorth says "over" unless the median is the same whatever the open ones are.
func medianWorth(worths []worth) string {
	lowest := study.Median(lists.Collect(worths, func(w worth) float64 { return w.iterations }))
	highest := study.Median(lists.Collect(worths, func(w worth) float64 {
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

// medianStepTime is over all runs, in further iterations of the baseline.
func (r reading) medianStepTime() float64 {
	return study.Median(lists.Collect(solvedSeeds(r.matches), r.further))
}

func worthSentence(worths []worth) string {
	return "MPO's step gains as much as the heuristic does in a median of " + medianWorth(worths) +
		" further iterations. That is its worth, and MPO wins where the step takes less time than those."
}

// StepWorth sets what MPO's step gains beside its time, both in iterations of the baseline.
func (e Experiment) StepWorth() (made render.Section) {
	if e.pair == nil {
		return made
	}
	made.AddFigures(e.stepFigure())
	worths := e.worths()
	if worths == nil {
		return made
	}
	times := lists.Collect(e.pair.readings, func(r reading) string {
		return fmt.Sprintf("%.0f %s", r.medianStepTime(), r.Phrase)
	})
	made.AddFindings(worthSentence(worths) + " Its median time, in iterations, is " +
		strings.Join(times, ", ") + ".")
	made.AddTables(e.worthTable(worths), e.winsByIterationsTable())
	made.AddFigures(e.worthFigure(worths), e.winsByIterationsFigure())
	return made
}

func (e Experiment) worthTable(worths []worth) render.Table {
	t := render.Table{
		Name: "step-worth",
		Caption: fmt.Sprintf("What MPO's step is worth and how long it takes, in further iterations "+
			"of the baseline (%s).", e.pairProtocol()),
		Level: render.More,
	}
	for _, w := range worths {
		row := t.AddRow()
		compare.AddInstance(row, w.instance)
		row.Number("worth", "Worth", w.cell())
		for _, r := range e.pair.readings {
			time := r.stepTime(matchOn(w.instance, r.matches))
			row.Under("Time", "cost_").Number(r.column(), r.Title, render.Fixed(time, 0))
		}
	}
	t.AddNotes("The worth is the break-even less the iterations of MPO's search. A time is the mean " +
		"over the seeds, turned into iterations at the pace of the baseline's trace.")
	return t
}

// winsAfter compares the means with so many further iterations on every instance. The tally means
// nothing if some runs are too short.
func (p *pair) winsAfter(further int) (means study.Tally, tooShort int) {
	everywhere := furtherIterations{p.paths, func(string) int { return further }}
	matches, tooShort := readAll(p.matches, everywhere)
	return study.TallyBy(study.Side.Mean, matches), tooShort
}

// winsByIterationsTable has some points of the figure of its name.
func (e Experiment) winsByIterationsTable() render.Table {
	t := render.Table{
		Name: "wins-by-iterations",
		Caption: "The instances on which MPO's mean is better, by the baseline's further iterations. " +
			"A row has no counts if some trace is too short for it. " + longerTracesAdvice + ".",
		Level: render.Data,
	}
	always := []int{0, 50, 100, 150, 200, 300, 500}
	isReached := func(further int) bool { return further <= e.pair.paths.furtherReach(e.pair.matches) }
	for _, further := range append(always, lists.Filter([]int{1000, 1500}, isReached)...) {
		means, tooShort := e.pair.winsAfter(further)
		row := t.AddRow()
		row.Data("further_iterations", render.Whole(further))
		if tooShort == 0 {
			compare.AddTally(row, means)
		} else {
			compare.AddUnknownTally(row)
		}
		row.Data("left_out_runs", render.Whole(tooShort))
	}
	return t
}
