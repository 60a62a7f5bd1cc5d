package paper

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// reproduce gives a report on some studies, and the first of its experiments.
func reproduce(all ...*study.Study) (Reproduction, Experiment) {
	r := Reproduce(all)
	return r, r[0]
}

var pairVariants = []records.Variant{
	{Name: "m", Algorithm: "mpo"},
	{Name: "b", Algorithm: "mdm-grasp-rc", Settings: map[string]string{"same_time_as": "m"}},
}

// onPaperInstances invents runs on the first instances of Table 3, which a function fills in.
func onPaperInstances(
	variants []records.Variant, instances, seeds int, items string,
	fill func(run *records.Run, instance, variant int),
) *study.Study {
	rows := printed.table3
	results := studies.InventResults(variants, instances, seeds, func(run *records.Run, i, v int) {
		run.Instance = string(rows[i]["instance"])
		fill(run, i, v)
	})
	results.Instances = lists.Collect(rows[:instances], func(r printedRow) records.Instance {
		name := string(r["instance"])
		return records.Instance{Name: name, SHA256: name, Edges: 1000, Generated: true}
	})
	results.Report = strings.Fields(items)
	results.ReferenceClock = true
	return study.New(results)
}

// after is a point of a search that does an iteration in a millisecond.
func after(iterations, cost int) records.Point {
	seconds := float64(iterations) / 1000
	return records.Point{
		Cost: studies.Cost(cost), Iterations: iterations, Seconds: seconds, WorkSeconds: seconds,
	}
}

// asMPO has 100 after its search, and its step takes as long as 10 iterations.
func asMPO(run *records.Run, cost int) {
	run.Point = after(1010, cost)
	run.Iterations, run.SolverSeconds, run.SolverWorkSeconds = 1000, 0.01, 0.01
	run.BeforeProof = new(run.Point)
	run.Trace = []records.Point{after(1, 100), run.Point}
	run.HeuristicCost, run.RemovedEdges = "100", "700"
}

// asBaseline has 100 within its budget, then any improvements, and then the end of its trace.
func asBaseline(run *records.Run, traced int, improvements ...records.Point) {
	run.Point = after(1010, 100)
	run.Trace = []records.Point{after(1, 100)}
	run.Beyond = improvements
	end := after(traced, 0)
	end.Cost = run.LastPoint().Cost
	run.TraceEnd = &end
}

// table3With has all of Table 3's runs. A function gives MPO's cost, where the baseline has 100.
func table3With(mpoCost func(instance, seed int) int) *study.Study {
	return onPaperInstances(pairVariants, 25, 10, "table3 table4", func(run *records.Run, i, v int) {
		if v == 0 {
			asMPO(run, mpoCost(i, run.Seed))
		} else {
			asBaseline(run, 2000)
		}
	})
}

func claimsTable(r Reproduction) render.Table {
	made, _ := r.Claims(r.Findings())
	return made.Tables[0]
}

// claimRow is a row of claims.csv.
func claimRow(r Reproduction, number int, view string) map[string]string {
	row, _ := lists.Find(studies.Rows(claimsTable(r)), func(row map[string]string) bool {
		return row["number"] == fmt.Sprint(number) && row["view"] == view
	})
	return row
}

// verdicts has the verdict and the figures of some claims in a view.
func verdicts(r Reproduction, view string, numbers ...int) []string {
	return lists.Collect(numbers, func(number int) string {
		row := claimRow(r, number, view)
		return row["verdict"] + ": " + row["ours"]
	})
}

func wantLines(t *testing.T, what string, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %q, want %q", what, got, want)
	}
}

func wantWords(t *testing.T, what string, texts []string, want string) {
	t.Helper()
	if !strings.Contains(strings.Join(texts, "\n"), want) {
		t.Errorf("%s: got %q, want the words %q", what, texts, want)
	}
}
