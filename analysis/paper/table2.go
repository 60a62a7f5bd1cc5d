package paper

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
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

func numFix(v records.Variant) float64 { return records.Amount(v.Settings["num_fix"]).Float() }

// numFixSweep lists MPO's variants by rising numFix.
func (s study) numFixSweep() []records.Variant {
	sweep := s.WithAlgorithm(mpoAlgorithm)
	slices.SortStableFunc(sweep, func(a, b records.Variant) int {
		return cmp.Compare(numFix(a), numFix(b))
	})
	return sweep
}

func (s study) ourFixing(in records.Instance, v records.Variant) fixing {
	runs := s.Sample(in, v)
	heuristicCost := func(run records.Run) float64 { return run.HeuristicCost.Float() }
	solverSeconds := func(run records.Run) float64 { return stepSeconds(run, report.AsSpent) }
	return fixing{
		numFix:        numFix(v),
		bestKnown:     report.Least(report.Collect(runs, heuristicCost)),
		best:          report.Least(report.Costs(runs)),
		mean:          report.Mean(report.Costs(runs)),
		solverSeconds: report.Mean(report.Collect(runs, solverSeconds)),
		runs:          len(runs),
		optimal:       report.Count(runs, records.Optimal),
		stopped:       report.Count(runs, records.TimeLimit),
	}
}

// stepSeconds prices the solver's part of a run alone.
func stepSeconds(run records.Run, c report.Clock) float64 {
	return c.Seconds(run, records.Point{
		Seconds:      run.SolverSeconds,
		WorkSeconds:  run.SolverWorkSeconds,
		ProofSeconds: run.ProofSeconds,
	})
}

// printedFixing has only None where the paper has no such row.
func (s study) printedFixing(in records.Instance, v records.Variant) fixing {
	sameNumFix := func(r row) bool { return r.get("num_fix") == numFix(v) }
	return firstRow(report.Filter(rowsOn(in, s.paper.tables[2]), sameNumFix)).fixing()
}

func (r row) fixing() fixing {
	return fixing{
		numFix:        r.get("num_fix"),
		bestKnown:     r.get("best_known"),
		best:          r.get("best"),
		mean:          r.get("mean"),
		solverSeconds: r.get("mean_solver_seconds"),
	}
}

var fixingColumns = []table.Column{
	table.Number("best_known", "Best known"),
	table.Number("best", "Best"),
	table.Number("mean", "Mean"),
	table.Number("mean_solver_seconds", "Solver s"),
}

func (f fixing) cells(timeDecimals int) []table.Cell {
	seconds := table.Fixed(f.solverSeconds, timeDecimals)
	if f.stopped > 0 {
		seconds.Prefix = "≥ "
	}
	return []table.Cell{table.Exact(f.bestKnown), table.Exact(f.best), table.MeanCost(f.mean), seconds}
}

func (s study) table2() render.Section {
	sweep := s.numFixSweep()
	if len(sweep) == 0 {
		return render.Unavailable("Table 2", "variants of mpo")
	}
	t := table.Table{
		Name: "table2",
		Caption: fmt.Sprintf("Table 2. MPO by the percentage of edges fixed, with a solver limit "+
			"of %s (%s).", sweep[0].Settings["solver_time"],
			s.protocol(2, sweepDepartures(sweep))),
		Keys: 2,
		Omit: table.Terminal | table.Page,
	}
	t.AddColumns(compare.InstanceColumn, table.Number("num_fix", "numFix"))
	t.AddGroup("Ours", "", fixingColumns...)
	t.AddGroup("Ours", "", table.Number("optimal_runs", "Optimal"), table.Number("runs", "Runs"))
	t.Fold()
	t.AddGroup("Paper", "paper_", fixingColumns...)
	t.AddColumns(table.Number("stopped_runs", ""))
	for _, in := range s.Instances {
		for _, v := range sweep {
			ours := s.ourFixing(in, v)
			t.AddRow(slices.Concat(
				[]table.Cell{table.Text(in.Name), table.Exact(ours.numFix)},
				ours.cells(2),
				[]table.Cell{table.Whole(ours.optimal), table.Whole(ours.runs)},
				s.printedFixing(in, v).cells(1),
				[]table.Cell{table.Whole(ours.stopped)})...)
		}
	}
	t.AddNotes(table2Note, "Optimal counts the runs whose reduced model was proved optimal.",
		s.engineNote())
	t.Print = s.table2AsPrinted(t.Caption, sweep)
	made := render.Section{Findings: s.bestKnownFinding(sweep[0])}
	made.AddTables(t, s.table2BesidePaper(t.Caption, sweep))
	made.AddFigures(s.tradeOffFigure())
	return made
}

const table2Note = "Best known is the best cost of the heuristic alone. A time with ≥ includes " +
	"runs that were stopped at the limit and kept the best solution found. It is a lower bound on " +
	"the time to a proof."

// table2BesidePaper is in the paper's layout, with the paper's own row under each of ours.
func (s study) table2BesidePaper(caption string, sweep []records.Variant) table.Table {
	t := table.Table{Name: "table2", Caption: caption, Keys: 2, Omit: table.Files}
	t.AddColumns(compare.InstanceColumn, table.Label("", "From"))
	addSweepColumns(&t, sweep)
	for _, in := range s.Instances {
		ours := []table.Cell{table.Text(in.Name), table.Text("ours")}
		t.AddRow(append(ours, sweepCells(in, sweep, s.ourFixing)...)...)
		if s.paper.rowOn(2, in) != nil {
			printed := []table.Cell{table.Text(in.Name), table.Text("paper")}
			t.AddRow(append(printed, sweepCells(in, sweep, s.printedFixing)...)...)
		}
	}
	proved := report.Collect(sweep, func(v records.Variant) string {
		runs := s.RunsOf(v)
		return fmt.Sprintf("%d of %d at %g%%", report.Count(runs, records.Optimal), len(runs), numFix(v))
	})
	t.AddNotes(table2Note,
		"Runs that proved their reduced model's optimum: "+strings.Join(proved, ", ")+".",
		s.engineNote())
	return t
}

func addSweepColumns(t *table.Table, sweep []records.Variant) {
	t.AddColumns(fixingColumns[0])
	for _, v := range sweep {
		t.AddGroup("numFix = "+v.Settings["num_fix"]+"%", "", fixingColumns[1:]...)
	}
}

func sweepCells(in records.Instance, sweep []records.Variant, source fixingSource) []table.Cell {
	cells := []table.Cell{table.Exact(source(in, sweep[0]).bestKnown)}
	for _, v := range sweep {
		cells = append(cells, source(in, v).cells(1)[1:]...)
	}
	return cells
}

// table2AsPrinted has a row for each instance, with the values of numFix side by side.
func (s study) table2AsPrinted(caption string, sweep []records.Variant) *table.Table {
	t := &table.Table{Caption: caption}
	if report.Count(s.Runs, records.TimeLimit) > 0 {
		t.Caption += " A time with ≥ includes runs that were stopped at the limit."
	}
	t.AddColumns(compare.InstanceColumn)
	addSweepColumns(t, sweep)
	for _, in := range s.Instances {
		t.AddRow(append([]table.Cell{table.Text(in.Name)}, sweepCells(in, sweep, s.ourFixing)...)...)
	}
	return t
}

// bestKnownFinding needs the paper's seeds, as it is about the best of those.
func (s study) bestKnownFinding(v records.Variant) []string {
	var t report.Tally
	for _, in := range s.paperInstances(2) {
		t.Add(s.ourFixing(in, v).bestKnown, s.paper.rowOn(2, in).get("best_known"))
	}
	if t.Total() == 0 || !slices.Equal(s.Seeds, paperSeeds) {
		return nil
	}
	return []string{fmt.Sprintf("Table 2: the heuristic's best cost equals the paper's on "+
		"%d of %s.", t.Ties, report.Plural(t.Total(), "instance"))}
}
