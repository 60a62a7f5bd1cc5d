package analysis

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/table"
	"github.com/twopath/twopath/internal/testinstance"
	"github.com/twopath/twopath/solver/problem"
)

const referenceRun = "../results/reference"

func ExampleReport() {
	out, _ := os.MkdirTemp("", "report")
	defer os.RemoveAll(out)
	_ = Report(io.Discard, out, Selection{Dir: "../results/reference/paper/table1", Instances: []string{"a100-1"}})
	table1, _ := os.ReadFile(filepath.Join(out, "table1.csv"))
	fmt.Print(string(table1))
	// Output:
	// instance,runs,mean_removed_edges,percent_of_edges,paper_mean_removed_edges,paper_percent_of_edges
	// a100-1,10,3485.9,70.42,3485.9,70.42
}

func open(t *testing.T, only Selection) *study {
	t.Helper()
	s, err := readStudy(only)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func rows(t table.Table) (list []map[string]string) {
	lines, _ := csv.NewReader(strings.NewReader(t.CSV())).ReadAll()
	for _, line := range lines[1:] {
		list = append(list, map[string]string{})
		for i, key := range lines[0] {
			list[len(list)-1][key] = line[i]
		}
	}
	return list
}

func TestReferenceRunEqualsThePaperWhereItCan(t *testing.T) {
	compared := 0
	for item, keys := range map[string][]string{"table1": {"mean_removed_edges", "percent_of_edges"}, "table2": {"best_known"}} {
		for _, row := range rows(items[item](open(t, Selection{Dir: referenceRun + "/paper/" + item})).tables[0]) {
			for _, key := range keys {
				if row["paper_"+key] == "" {
					continue
				}
				if compared++; row[key] != row["paper_"+key] {
					t.Errorf("%s: %v", item, row)
				}
			}
		}
	}
	if compared != 25 {
		t.Errorf("compared %d cells", compared)
	}
}

func TestReferenceRunEqualsTheIndependentRuns(t *testing.T) {
	s := open(t, Selection{Dir: referenceRun + "/paper/table3"})
	for _, e := range testinstance.ExpectedRuns(t, func(testinstance.Expected) bool { return true }) {
		run, _ := s.Run(records.Key{Instance: e.Instance, Variant: "mpo", Seed: e.Seed})
		if fmt.Sprint(run.HeuristicCost, " ", run.RemovedEdges, " ", run.Cost) != fmt.Sprint(e.HeuristicCost, e.RemovedEdges, e.MPOCost) {
			t.Errorf("%+v: %s", e, run.Line())
		}
	}
}

func TestReferenceBaselineKeptToItsBudget(t *testing.T) {
	s := open(t, Selection{Dir: referenceRun + "/paper/table3", Variants: []string{"mdm-grasp-rc"}})
	for _, run := range s.Runs {
		if run.Iterations < 1000 || run.Seconds < run.BudgetSeconds || run.Iterations > 1000 && run.Seconds > 1.02*run.BudgetSeconds {
			t.Error(run.Line())
		}
	}
	if len(s.Runs) != 250 {
		t.Error(len(s.Runs))
	}
}

func TestCommittedSolutionsVerify(t *testing.T) {
	stars, harder := 0, 0
	for _, folder := range []string{"paper/table1", "paper/table2", "paper/table3", "paper/ttt", "solvers", "best-known", "feedback", "ablation"} {
		s := open(t, Selection{Dir: filepath.Join(referenceRun, folder)})
		for _, run := range s.Runs {
			path := filepath.Join(s.Dir, run.SolutionFile())
			if _, err := os.Stat(path); err != nil {
				continue
			}
			in := testinstance.Named(t, run.Instance)
			solution, _ := problem.ReadSolution(in, path)
			if cost, err := problem.Verify(in, solution); err != nil || in.FormatCost(cost) != string(run.Cost) {
				t.Error(path, cost, err)
			}
			if folder == "paper/table3" && run.Variant == "star" {
				stars++
			} else if folder == "best-known" && run.Variant == "hub-search" {
				harder++
			}
		}
	}
	if stars != 25 || harder != len(problem.Suite("harder")) {
		t.Errorf("%d stars and %d best-known solutions", stars, harder)
	}
}

func TestBestKnownSolutionsAreCommitted(t *testing.T) {
	for _, row := range rows(bestKnown(open(t, Selection{Dir: referenceRun + "/best-known"})).tables[0]) {
		if file, _ := os.ReadFile(filepath.Join(referenceRun, row["solution"])); !bytes.HasPrefix(file, []byte("# cost: "+row["best_known"]+"\n")) {
			t.Error(row)
		}
	}
}

func TestCommittedFiguresAreCurrent(t *testing.T) {
	folders, _ := os.ReadDir(referenceRun)
	for _, folder := range folders {
		out := t.TempDir()
		if err := Report(io.Discard, out, Selection{Dir: filepath.Join(referenceRun, folder.Name())}); err != nil {
			t.Fatal(err)
		}
		files, _ := os.ReadDir(out)
		for _, file := range files {
			// Other processors round differently, which moves pixels. PDFs are not committed.
			if kind := filepath.Ext(file.Name()); runtime.GOARCH != "amd64" && kind != ".csv" || kind == ".pdf" {
				continue
			}
			got, _ := os.ReadFile(filepath.Join(out, file.Name()))
			if want, _ := os.ReadFile(filepath.Join("../figures/reference", folder.Name(), file.Name())); !bytes.Equal(got, want) {
				t.Errorf("%s/%s differs; run make figures", folder.Name(), file.Name())
			}
		}
	}
}

func TestPartialRunsGetNoVerdict(t *testing.T) {
	for _, only := range []Selection{{Seeds: []int{1, 2, 3, 4, 5, 6, 7, 8, 9}}, {Instances: []string{"a200-1"}}, {Seeds: []int{9999}}} {
		var studies []*study
		for _, folder := range []string{"table1", "table2", "table3", "ttt"} {
			only.Dir = referenceRun + "/paper/" + folder
			studies = append(studies, open(t, only))
		}
		for _, row := range rows(claims(studies)) {
			if row["measured_verdict"] != noData || row["reference_verdict"] != noData {
				t.Error(row)
			}
		}
	}
}

func TestEveryReportCopesWithFewRunsOrNone(t *testing.T) {
	for _, seed := range []int{1, 9999} {
		var printed strings.Builder
		only := Selection{Dir: referenceRun + "/paper", Instances: []string{"a100-1"}, Seeds: []int{seed}, Report: records.ReportItems}
		if err := Report(&printed, t.TempDir(), only); err != nil || strings.Contains(printed.String(), "NaN") {
			t.Error(err, printed.String())
		}
	}
}

// invent stores runs, each with the cost that a function gives it.
func invent(t *testing.T, variants []records.Variant, instances, seeds int, fill func(run *records.Run, instance, variant int)) *study {
	m := records.Manifest{Variants: variants, Baseline: variants[0].Name}
	for i := range instances {
		m.Instances = append(m.Instances, records.Instance{Name: fmt.Sprint("net", i)})
	}
	store, err := records.Open(t.TempDir(), m)
	if err != nil {
		t.Fatal(err)
	}
	defer store.Close()
	for i, in := range m.Instances {
		for j, v := range variants {
			for seed := range seeds {
				run := records.Run{Key: records.Key{Instance: in.Name, Variant: v.Name, Seed: seed + 1}, Status: "complete"}
				fill(&run, i, j)
				_ = store.Add(run, nil)
			}
		}
	}
	if err := store.Save(); err != nil {
		t.Fatal(err)
	}
	return open(t, Selection{Dir: store.Dir})
}

func TestTheInstanceIsTheUnit(t *testing.T) {
	variants := []records.Variant{{Name: "base"}, {Name: "lower"}, {Name: "same"}, {Name: "mixed"}}
	for instances, want := range map[int][]string{5: {"too few instances", "no difference", "too few instances"}, 8: {"better", "no difference", "not significant"}} {
		s := invent(t, variants, instances, 30, func(run *records.Run, i, v int) {
			run.Cost, run.BudgetSeconds, run.Machine = records.Amount(fmt.Sprint(1000+run.Seed+[]int{0, -1 - i, 0, (1 + i) * (i%2*2 - 1)}[v])), 1, fmt.Sprint("m", v%2)
		})
		verdicts := verdictTable(s)
		if got := collect(rows(verdicts), func(row map[string]string) string { return row["verdict"] }); !slices.Equal(got, want) {
			t.Errorf("%d instances: %v", instances, got)
		}
		if notes := fmt.Sprint(verdicts.Notes); !strings.Contains(notes, "different machines") || strings.Contains(notes, "too small") != (instances == 5) {
			t.Error(notes)
		}
	}
}

func TestReferenceClockAndBreakEvenReadTheTrace(t *testing.T) {
	variants := []records.Variant{{Name: "m", Algorithm: "mpo"}, {Name: "b", Algorithm: "mdm-grasp-rc", Settings: map[string]string{"same_time_as": "m"}}}
	s := invent(t, variants, 1, 1, func(run *records.Run, _, v int) {
		run.ReferenceIterationSeconds = 0.125
		run.Trace = [][]records.Point{
			{{Cost: "90", Iterations: 10, Seconds: 2, SolverSeconds: 1}},
			{{Cost: "99", Iterations: 1}, {Cost: "95", Iterations: 18}, {Cost: "90", Iterations: 19}, {Cost: "80", Iterations: 50, Seconds: 2}},
		}[v]
		run.Point = run.Trace[len(run.Trace)-1]
	})
	// One second of the solver is worth eight iterations.
	for i, want := range []string{"2.00 80 19", "2.25 95 19"} {
		if row := rows(table3(s).tables[i])[0]; row["mean_seconds"]+" "+row["mdm_best"]+" "+row["break_even_iterations"] != want {
			t.Error(row)
		}
	}
}
