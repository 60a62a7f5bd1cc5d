package analysis

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/compare"
	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/internal/testkit/studies"
	"github.com/twopath/twopath/solver/problem"
)

// These tests check the committed reference run itself.

func readReference(t *testing.T, folder string, variants ...string) *report.Study {
	return studies.Read(t, report.Selection{Dir: studies.Reference(folder), Variants: variants})
}

func TestReferenceRunEqualsTheIndependentRuns(t *testing.T) {
	s := readReference(t, "paper/table3")
	for _, e := range testkit.ExpectedRuns(t, func(testkit.Expected) bool { return true }) {
		run, _ := s.Run(records.Key{Instance: e.Instance, Variant: "mpo", Seed: e.Seed})
		got := fmt.Sprintln(run.HeuristicCost, run.RemovedEdges, run.Cost)
		if got != fmt.Sprintln(e.HeuristicCost, e.RemovedEdges, e.MPOCost) {
			t.Errorf("%+v: %s", e, run.Line())
		}
	}
}

func TestReferenceBaselineKeptToItsBudget(t *testing.T) {
	s := readReference(t, "paper/table3")
	baselines := s.RunsOf(s.WithAlgorithm("mdm-grasp-rc")...)
	for _, run := range baselines {
		key, _ := s.LeaderOf(run.Key)
		mpo, _ := s.Run(key)
		least := mpo.BeforeProof.IterationsWorth(mpo.IterationSeconds())
		cutShort := run.Iterations < least || run.Seconds < run.BudgetSeconds
		overran := run.Iterations > least && run.Seconds > 1.02*run.BudgetSeconds
		if cutShort || overran {
			t.Error(run.Line())
		}
	}
	if len(baselines) != 250 {
		t.Error(len(baselines))
	}
}

func TestCommittedSolutionsVerify(t *testing.T) {
	verified := map[string]int{}
	for _, folder := range []string{
		"paper/table1", "paper/table2", "paper/table3", "paper/ttt",
		"numfix", "solvers", "best-known", "feedback", "ablation",
	} {
		s := readReference(t, folder)
		for _, run := range s.Runs {
			path := filepath.Join(s.Dir, run.SolutionFile())
			if _, err := os.Stat(path); err != nil {
				continue
			}
			in := testkit.Named(t, run.Instance)
			solution, _ := problem.ReadSolution(in, path)
			cost, err := problem.Verify(in, solution)
			if err != nil || in.FormatCost(cost) != string(run.Cost) {
				t.Error(path, cost, err)
			}
			verified[folder+" "+run.Variant]++
		}
	}
	hasStars := verified["paper/table3 star"] == len(problem.Suite("paper"))
	hasBestKnown := verified["best-known hub-search"] == len(problem.Suite("harder"))
	if !hasStars || !hasBestKnown {
		t.Error(verified)
	}
}

func TestBestKnownSolutionsAreCommitted(t *testing.T) {
	for _, row := range studies.Rows(compare.BestKnown(readReference(t, "best-known")).Tables[0]) {
		file, _ := os.ReadFile(studies.Reference(row["solution"]))
		if !bytes.HasPrefix(file, []byte("# cost: "+row["best_known"]+"\n")) {
			t.Error(row)
		}
	}
}
