package analysis

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/paper"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/internal/testkit/studies"
	"github.com/twopath/twopath/solver/problem"
)

// These tests check the committed reference run itself.

func readCommitted(t *testing.T, folder string, variants ...string) *study.Study {
	return studies.Read(t, study.Selection{Dir: studies.Committed(folder), Variants: variants})
}

func TestReferenceRunEqualsTheIndependentRuns(t *testing.T) {
	s := readCommitted(t, "paper/table3")
	for _, e := range testkit.ExpectedRuns(t, func(testkit.Expected) bool { return true }) {
		run, _ := s.Whole.Run(records.Key{Instance: e.Instance, Variant: "mpo", Seed: e.Seed})
		got := fmt.Sprintln(run.HeuristicCost, run.RemovedEdges, run.Cost)
		if got != fmt.Sprintln(e.HeuristicCost, e.RemovedEdges, e.MPOCost) {
			t.Errorf("%+v: %s", e, run.Line())
		}
	}
}

func TestReferenceBaselineCountsWithItsCostWithinItsBudget(t *testing.T) {
	s := readCommitted(t, "paper/table3")
	views := paper.Reproduce([]*study.Study{s})[0].OtherViews()
	measured := studies.Table(t, views, "table3-measured")
	baseline, _ := s.Variant("mdm-grasp-rc")
	for i, row := range studies.Rows(measured) {
		total := 0.0
		for _, run := range s.Solved(s.Instances[i], baseline) {
			late := slices.IndexFunc(run.Trace, func(p records.Point) bool { return p.Seconds > run.BudgetSeconds })
			if late < 0 {
				late = len(run.Trace)
			}
			total += run.Trace[late-1].Cost.Float()
		}
		if want := fmt.Sprintf("%.1f", total/10); row["mdm_mean"] != want {
			t.Errorf("%s: the mean is %s, want %s", row["instance"], row["mdm_mean"], want)
		}
	}
}

var everyCommitted []*study.Study

// allCommitted reads the folders only once.
func allCommitted(t *testing.T) []*study.Study {
	if everyCommitted == nil {
		everyCommitted = studies.AllCommitted(t)
	}
	return everyCommitted
}

func TestCommittedSolutionsVerify(t *testing.T) {
	verified := map[string]int{}
	instances := map[string]*problem.Instance{}
	for _, s := range allCommitted(t) {
		folder := filepath.Base(s.Whole.Dir)
		for _, run := range s.Runs {
			path := filepath.Join(s.Whole.Dir, run.SolutionFile())
			if _, err := os.Stat(path); err != nil {
				continue
			}
			if instances[run.Instance] == nil {
				instances[run.Instance] = testkit.Named(t, run.Instance)
			}
			in := instances[run.Instance]
			solution, _ := problem.ReadSolution(in, path)
			cost, err := problem.Verify(in, solution)
			if err != nil || in.FormatCost(cost) != string(run.Cost) {
				t.Error(path, cost, err)
			}
			verified[folder+" "+run.Variant]++
		}
	}
	hasStars := verified["table3 star"] == len(problem.Suite("paper"))
	hasBestKnown := verified["best-known hub-search"] == len(problem.Suite("harder"))
	if !hasStars || !hasBestKnown {
		t.Error(verified)
	}
}

func TestEachInstanceHasItsBestKnownCostWithABoundAndASolution(t *testing.T) {
	s := readCommitted(t, "best-known")
	rows := studies.Rows(compare.BestKnown(s, neighbours(s)).Tables[0])
	if want := len(problem.Suite("paper")) + len(problem.Suite("harder")); len(rows) != want {
		t.Errorf("got %d rows, want %d", len(rows), want)
	}
	for _, row := range rows {
		file, _ := os.ReadFile(studies.Committed(row["solution"]))
		isLowest := regexp.MustCompile("\n" + row["instance"] + `,\w+,` + row["best_known"] + "\n").Match(bestKnownFile)
		if !bytes.HasPrefix(file, []byte("# cost: "+row["best_known"]+"\n")) || !isLowest || row["lower_bound"] == "" {
			t.Error(row)
		}
	}
}

var update = flag.Bool("update", false, "write best-known.csv anew from the reference runs")

func TestBestKnownCostsAreThoseOfTheReferenceRuns(t *testing.T) {
	type instance struct{ name, checksum string }
	lowest := map[instance]records.Amount{}
	for _, s := range allCommitted(t) {
		// Only the paper's methods have run on the training instances, and a star would beat those.
		if s.Whole.Name == "training" {
			continue
		}
		best := records.BestRuns(s.Whole.Runs)
		for _, in := range s.Instances {
			key, cost := instance{in.Name, in.SHA256}, best[in.Name].Cost
			if lowest[key] == "" || cost.Compare(lowest[key]) < 0 {
				lowest[key] = cost
			}
		}
	}
	var lines []string
	for key, cost := range lowest {
		lines = append(lines, fmt.Sprintf("%s,%s,%s\n", key.name, key.checksum, cost))
	}
	want := "instance,sha256,cost\n" + strings.Join(lists.SortedSet(lines), "")
	if *update {
		if err := os.WriteFile("best-known.csv", []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	} else if string(bestKnownFile) != want {
		t.Error("best-known.csv is out of date; run this test with -update")
	}
}

func TestTheTunedRivalsOfTheSolversAreTheWinnersOfTheTuning(t *testing.T) {
	tuned, solvers := readCommitted(t, "tuned/test"), readCommitted(t, "solvers")
	for _, name := range []string{"mpo (tuned)", "mpo-feedback (tuned)"} {
		isIt := func(v study.Variant) bool { return v.String() == name }
		winner, _ := lists.Find(tuned.Variants, isIt)
		rival, isThere := lists.Find(solvers.Variants, isIt)
		for key, value := range winner.Settings {
			if key != "time_per_node" && rival.Settings[key] != value {
				t.Errorf("%s has %s=%s, and the winner %s", name, key, rival.Settings[key], value)
			}
		}
		if !isThere || winner.Algorithm != rival.Algorithm {
			t.Errorf("%s is missing, or of another method", name)
		}
	}
}
