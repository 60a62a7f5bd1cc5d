package main

import (
	"strings"
	"testing"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// machineSeconds is the CPU time that a committed folder took. Its rows are also charged the search
// that the runs of one instance and seed shared, and leave out a trace's part beyond the budget.
func machineSeconds(results *records.Results) (total float64) {
	searched := map[records.Key]bool{}
	for _, run := range results.Runs {
		total += run.LastPoint().Seconds
		v, _ := results.Variant(run.Variant)
		search := run
		if leader, follows := results.LeaderOf(run.Key); follows && v.Algorithm == "mdm-grasp-rc" {
			search, _ = results.Run(leader)
		}
		if search.BeforeProof == nil || search.BudgetSeconds > 0 {
			continue
		}
		unit := records.Key{Instance: run.Instance, Seed: run.Seed}
		if searched[unit] {
			total -= search.Seconds - search.SolverSeconds
		}
		searched[unit] = true
	}
	return total
}

func TestForecastsAreWithinAFactorOfTwoOfTheCommittedRuns(t *testing.T) {
	t.Parallel()
	testkit.NeedEngine(t, "auto")
	for _, folder := range strings.Fields("paper/table1 paper/table2 paper/table3 paper/ttt " +
		"paper/break-even numfix solvers best-known ablation feedback") {
		results, err := records.Read(studies.Committed(folder))
		if err != nil {
			t.Fatal(err)
		}
		var flags experiments.Overrides
		if results.Name == "table2" {
			flags.Set = []string{"solver_time=" + results.Variants[0].Settings["solver_time"]}
		}
		p, err := experiments.Load(results.Name, flags)
		if err != nil {
			t.Fatal(err)
		}
		units := p.Experiments[0].Units(experiments.Whole)
		forecast, took := units.Estimate().Likely, machineSeconds(results)
		t.Logf("%s: %.0f s are forecast, and the runs took %.0f", folder, forecast, took)
		if forecast > 2*took || took > 2*forecast {
			t.Errorf("%s: the forecast is off by more than a factor of two", folder)
		}
		hasLongTail := results.Name == "ttt"
		if got := strings.Contains(units.Forecast(2), "worst case"); got != hasLongTail {
			t.Errorf("%s: %s", folder, units.Forecast(2))
		}
	}
}
