package paper

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// fixing is MPO on one instance at one numFix, ours or the paper's.
type fixing struct {
	numFix float64
	// bestKnown is the best cost of the heuristic alone.
	bestKnown, best, mean, solverSeconds float64
	// stopped counts the runs that hit their limit, and make the mean time a lower bound.
	runs, optimal, stopped int
}

func numFix(v study.Variant) float64 { return records.Amount(v.Settings["num_fix"]).Float() }

// numFixSweep lists MPO's variants by rising numFix.
func (e Experiment) numFixSweep() []study.Variant {
	sweep := e.WithAlgorithm(mpoAlgorithm)
	slices.SortStableFunc(sweep, func(a, b study.Variant) int {
		return cmp.Compare(numFix(a), numFix(b))
	})
	return sweep
}

func (e Experiment) ourFixing(in records.Instance, v study.Variant) fixing {
	runs := e.Solved(in, v)
	heuristicCost := func(run *records.Run) float64 { return run.HeuristicCost.Float() }
	solverSeconds := func(run *records.Run) float64 { return stepSeconds(run, 1) }
	return fixing{
		numFix:        numFix(v),
		bestKnown:     study.Least(lists.Collect(runs, heuristicCost)),
		best:          study.Least(study.Costs(runs)),
		mean:          study.Mean(study.Costs(runs)),
		solverSeconds: study.Mean(lists.Collect(runs, solverSeconds)),
		runs:          len(runs),
		optimal:       study.Count(runs, records.Optimal),
		stopped:       study.Count(runs, records.TimeLimit),
	}
}

// stepSeconds returns the solver's part of a run, if its proof had taken a multiple of its time.
func stepSeconds(run *records.Run, proofFactor float64) float64 {
	return study.AsSpent.WithProofs(proofFactor)(run, records.Point{
		Seconds:      run.SolverSeconds,
		WorkSeconds:  run.SolverWorkSeconds,
		ProofSeconds: run.ProofSeconds,
	})
}

// printedFixing has only None where the paper has no such row.
func printedFixing(in records.Instance, v study.Variant) fixing {
	row, _ := lists.Find(printed.table2.allOn(in), func(r printedRow) bool {
		return r.get("num_fix") == numFix(v)
	})
	return row.fixing()
}

func (r printedRow) fixing() fixing {
	return fixing{
		numFix:        r.get("num_fix"),
		bestKnown:     r.get("best_known"),
		best:          r.get("best"),
		mean:          r.get("mean"),
		solverSeconds: r.get("mean_solver_seconds"),
	}
}

// Table2 is MPO by the share of edges that it fixes.
func (e Experiment) Table2() (made render.Section) {
	sweep := e.numFixSweep()
	if len(sweep) == 0 {
		return render.Unavailable("Table 2", "variants of mpo")
	}
	t := render.Table{
		Name: "table2",
		Caption: fmt.Sprintf("Table 2. MPO by the percentage of edges fixed, with a solver limit of %s "+
			"and the lowest costs of each row in bold (%s).",
			sweep[0].Settings["solver_time"], e.protocol(printed.table2, sweepDepartures(sweep))),
		Keys:       2,
		Long:       e.longTable2(sweep),
		HasPicture: true,
	}
	for _, in := range e.Instances {
		addSweep(t.AddRow(), in, "ours", sweep, e.ourFixing)
		if printed.table2.has(in) {
			addSweep(t.AddRow(), in, "paper", sweep, printedFixing)
		}
	}
	t.AddNotes("Best known is the best cost of the heuristic alone.")
	if study.Count(e.Runs, records.TimeLimit) > 0 {
		t.AddNotes("A time with ≥ includes runs that were stopped at the limit and kept the best " +
			"solution found. It is a lower bound on the time to a proof.")
	}
	proved := lists.Collect(sweep, func(v study.Variant) string {
		runs := e.RunsOf(v)
		return fmt.Sprintf("%d of %d at %g%%", study.Count(runs, records.Optimal), len(runs), numFix(v))
	})
	t.AddNotes("Runs that proved their reduced model's optimum: " + strings.Join(proved, ", ") + ".")
	t.AddRemarks(e.engineRemark())
	made.AddTables(t)
	made.AddFindings(e.bestKnownFinding(sweep[0])...)
	made.AddFigures(e.tradeOffFigure())
	return made
}

// addSweep fills a row in the paper's layout, with the values of numFix side by side.
func addSweep(
	row render.Row, in records.Instance, from string, sweep []study.Variant, source fixingSource,
) {
	fixings := lists.Collect(sweep, func(v study.Variant) fixing { return source(in, v) })
	lowest := fixing{
		best: study.Least(study.Known(lists.Collect(fixings, func(f fixing) float64 { return f.best }))),
		mean: study.Least(study.Known(lists.Collect(fixings, func(f fixing) float64 { return f.mean }))),
	}
	compare.AddInstance(row, in)
	row.Label("from", "From", render.Text(from))
	row.Number("best_known", "Best known", render.Exact(fixings[0].bestKnown))
	for i, f := range fixings {
		f.addTo(row.Under("numFix = "+sweep[i].Settings["num_fix"]+"%", ""), lowest, 1)
	}
}

// addTo adds the costs, in bold where they are the lowest, and the time with so many decimals.
func (f fixing) addTo(row render.Row, lowest fixing, timeDecimals int) {
	seconds := render.Fixed(f.solverSeconds, timeDecimals)
	if f.stopped > 0 {
		seconds.Prefix = "≥ "
	}
	row.Number("best", "Best", render.Exact(f.best).BoldIf(f.best == lowest.best))
	row.Number("mean", "Mean", render.MeanCost(f.mean).BoldIf(f.mean == lowest.mean))
	row.Number("mean_solver_seconds", "Solver s", seconds)
}

// longTable2 has a row for each instance and numFix.
func (e Experiment) longTable2(sweep []study.Variant) *render.Table {
	t := &render.Table{}
	for _, in := range e.Instances {
		for _, v := range sweep {
			ours, theirs := e.ourFixing(in, v), printedFixing(in, v)
			row := t.AddRow()
			compare.AddInstance(row, in)
			row.Data("num_fix", render.Exact(ours.numFix))
			row.Data("best_known", render.Exact(ours.bestKnown))
			ours.addTo(row, ours, 2)
			row.Data("optimal_runs", render.Whole(ours.optimal))
			row.Data("runs", render.Whole(ours.runs))
			row.Data("paper_best_known", render.Exact(theirs.bestKnown))
			theirs.addTo(row.Under("", "paper_"), theirs, 1)
			row.Data("stopped_runs", render.Whole(ours.stopped))
		}
	}
	return t
}

// bestKnownFinding needs the paper's seeds, as it is about the best of those.
func (e Experiment) bestKnownFinding(v study.Variant) []string {
	var t study.Tally
	for _, in := range e.instancesOf(printed.table2) {
		t.Add(e.ourFixing(in, v).bestKnown, printed.table2.on(in).get("best_known"))
	}
	if t.Total() == 0 || !slices.Equal(e.Seeds, paperSeeds) {
		return nil
	}
	return []string{fmt.Sprintf("Table 2: the heuristic's best cost equals the paper's on "+
		"%d of %s.", t.Ties, study.Plural(t.Total(), "instance"))}
}
