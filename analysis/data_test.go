package analysis

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/testkit/studies"
)

// This repeats a report's verdict, and reads a run's trace.
func ExampleLoad() {
	results, _ := Load("../results/reference/ablation")
	var differences []float64
	for _, pair := range results.Pairs() {
		if pair.Variant == "less[without=annealing]" {
			differences = append(differences, pair.Difference)
		}
	}
	test, _ := Wilcoxon(differences)
	fmt.Printf("%d instances, p = %.4f\n", len(differences), test.P)

	run := results.Runs()[0]
	fmt.Println(run.Instance, run.Variant, run.CostAt(time.Second))
	// Output:
	// 9 instances, p = 0.0391
	// a100-1 hub-search 471
}

func TestThePairsAreThoseOfTheReport(t *testing.T) {
	results, err := Load(studies.Committed("feedback"))
	if err != nil {
		t.Fatal(err)
	}
	report, _ := reportOn(t, "feedback", Options{})
	file, _ := os.ReadFile(report + "/head-to-head.csv")
	rows := strings.Split(strings.TrimSpace(string(file)), "\n")[1:]
	pairs := results.Pairs()
	if len(pairs) != len(rows) {
		t.Fatalf("got %d pairs, want %d", len(pairs), len(rows))
	}
	for i, p := range pairs {
		cells := strings.Split(rows[i], ",")
		var gap float64
		_, _ = fmt.Sscan(cells[8], &gap)
		isSame := cells[0] == p.Instance && cells[1] == p.Variant && cells[2] == p.Baseline
		if !isSame || math.Abs(gap-p.Gap) > 0.005 || len(p.Runs) != 3 || p.BaselineRuns[0].Variant != p.Baseline {
			t.Errorf("got %s, %s, %s, %g; want %s", p.Instance, p.Variant, p.Baseline, p.Gap, rows[i])
		}
	}
	first := results.Runs()[0]
	first.Trace[0].Cost = -1
	if again := results.Runs()[0]; again.Trace[0].Cost == -1 || again.Seconds < 5 || again.Seconds > 5.01 {
		t.Errorf("the results have changed, or the time %g is not the run's 5 s of work", again.Seconds)
	}
}

func TestCostAt(t *testing.T) {
	run := Run{Point: Point{Cost: 20, Seconds: 4}, Trace: []Point{{Cost: 30, Seconds: 1}, {Cost: 20, Seconds: 3}}}
	untraced := Run{Point: run.Point}
	var got []float64
	for _, seconds := range []time.Duration{0, 1, 2, 3, 9} {
		got = append(got, run.CostAt(seconds*time.Second), untraced.CostAt(seconds*time.Second))
	}
	if want := "[NaN NaN 30 NaN 30 NaN 20 NaN 20 20]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestTheTestsAgreeWithRAndRefuseWhatTheyCannotTest(t *testing.T) {
	// wilcox.test(c(1, -2, 3, 4, 5, 6)) and friedman.test(rbind(1:3, c(1, 3, 2), 1:3, c(2, 2, 5)))
	signed, _ := Wilcoxon([]float64{1, -2, 3, 4, 5, 6})
	ranked, _ := Friedman([][]float64{{1, 2, 3}, {1, 3, 2}, {1, 2, 3}, {2, 2, 5}})
	if got := fmt.Sprintf("%.4f %.4f", signed, ranked); got != "{19.0000 0.0938} {5.7333 0.0569}" {
		t.Error(got)
	}
	for _, blocks := range [][][]float64{nil, {{1}}, {{1, 2}, {1}}, {{1, math.NaN()}}} {
		if _, err := Friedman(blocks); err == nil {
			t.Errorf("Friedman's test takes %v", blocks)
		}
	}
	for _, differences := range [][]float64{nil, {1, math.NaN()}} {
		if _, err := Wilcoxon(differences); err == nil {
			t.Errorf("Wilcoxon's test takes %v", differences)
		}
	}
}
