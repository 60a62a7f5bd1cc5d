package analysis

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/table"
)

// fixing is one cell of Table 2.
type fixing struct {
	numFix, bestKnown, best, mean, solverSeconds float64
	runs, optimal, stopped                       int
	paper                                        paperRow
}

// allStopped is true of a cell whose every run ended at the time limit.
func (f fixing) allStopped() bool { return f.runs > 0 && f.stopped == f.runs }

func countStatus(runs []records.Run, status string) int {
	count := 0
	for _, run := range runs {
		if run.Status == status {
			count++
		}
	}
	return count
}

// numFixSweep lists MPO's variants by rising numFix.
func (s *study) numFixSweep() []records.Variant {
	sweep := s.withAlgorithm("mpo")
	slices.SortStableFunc(sweep, func(a, b records.Variant) int { return cmp.Compare(numFix(a), numFix(b)) })
	return sweep
}

func numFix(v records.Variant) float64 { return records.Amount(v.Settings["num_fix"]).Float() }

func (s *study) fixings(in records.Instance) []fixing {
	return collect(s.numFixSweep(), func(v records.Variant) fixing {
		runs := s.runs(in, v)
		return fixing{
			numFix: numFix(v), runs: len(runs), paper: published(2, in, v.Settings["num_fix"]),
			bestKnown: least(collect(runs, func(run records.Run) float64 { return run.HeuristicCost.Float() })),
			best:      least(collect(runs, cost)), mean: mean(collect(runs, cost)),
			solverSeconds: mean(collect(runs, func(run records.Run) float64 { return run.SolverSeconds })),
			optimal:       countStatus(runs, records.Optimal),
			stopped:       countStatus(runs, records.TimeLimit),
		}
	})
}

func (s *study) engines() string {
	return strings.Join(s.distinct(func(run records.Run) string { return run.Engine }), " and ")
}

func table2(s *study) section {
	sweep := s.numFixSweep()
	if len(sweep) == 0 {
		return needs("Table 2", "variants of mpo")
	}
	t := table.Table{
		Name: "table2",
		Caption: fmt.Sprintf("Table 2. MPO by the percentage of edges fixed, with a solver limit of %s (%s).",
			sweep[0].Settings["solver_time"], s.protocol(2, departures(sweep[0], "num_fix"))),
		Columns: slices.Concat(instanceColumn, columns("", "", "num_fix", "numFix"),
			columns("Ours", "", "best_known", "Best known", "best", "Best", "mean", "Mean", "mean_solver_seconds", "Solver s", "optimal_runs", "Optimal", "runs", "Runs"),
			columns("Paper", "paper_", "best_known", "Best known", "best", "Best", "mean", "Mean", "mean_solver_seconds", "Solver s")),
		Notes: []string{
			"Best known is the best cost of the heuristic alone. Optimal counts the runs whose reduced model was proved optimal; the others keep the best solution found.",
			fmt.Sprintf("Engine: %s. The paper used CPLEX with a limit of 3600s.", cmp.Or(s.engines(), "none yet")),
		},
	}
	for _, in := range s.Instances {
		for _, f := range s.fixings(in) {
			t.Rows = append(t.Rows, []table.Cell{
				text(in.Name), exact(f.numFix), exact(f.bestKnown), exact(f.best), meanCost(f.mean), fixed(f.solverSeconds, 2), whole(f.optimal), whole(f.runs),
				exact(f.paper.get("best_known")), exact(f.paper.get("best")), meanCost(f.paper.get("mean")), fixed(f.paper.get("mean_solver_seconds"), 1),
			})
		}
	}
	return section{tables: []table.Table{t}, figures: tradeOffFigure(s)}
}
