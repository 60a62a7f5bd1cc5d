package compare

import (
	"testing"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// raceTo100 has one instance, whose runs end where a function says.
func raceTo100(algorithms [2]string, seeds int, end func(v, seed int) records.Point) *study.Study {
	variants := named("base new")
	for i := range variants {
		variants[i].Algorithm = algorithms[i]
		variants[i].Settings = map[string]string{"target": "100"}
	}
	return studies.Invent(variants, 1, seeds, func(run *records.Run, _, v int) {
		run.Point = end(v, run.Seed)
		run.WorkSeconds, run.SolverWorkSeconds = run.Seconds, run.SolverSeconds
		run.Trace = []records.Point{run.Point}
		if !run.Solved() {
			run.Status = records.Failed
			run.Trace = nil
		}
	})
}

func TestEachCapCountsOnTheClockOfItsRace(t *testing.T) {
	// An iteration takes 1 ms, and 10 ms on the slow clock. Zero stands for the cap of 3 s.
	iterations := [][]int{
		{700, 900, 1100, 1300, 1500, 1500, 1700, 1900, 2100, 2300},
		{200, 400, 1200, 1400, 1600, 1800, 0, 0, 0, 0},
	}
	s := raceTo100([2]string{"mdm-grasp-rc", "mpo"}, 10, func(v, seed int) records.Point {
		count := iterations[v][seed-1]
		if count == 0 {
			return records.Point{Cost: "103", Seconds: 3, SolverSeconds: 2.7, Iterations: 300}
		}
		return records.Point{Cost: "100", Seconds: float64(count) / 1000, Iterations: count}
	})
	slow := Races(s)[0]
	slow.Timing.Key = "slow"
	slow.Timing.Clock = func(_ *records.Run, at records.Point) float64 {
		return float64(at.Iterations)/100 + at.SolverSeconds
	}
	made := TimeToTarget(s, append(Races(s), slow))
	wantColumns(t, made.Tables[0], "clock median_seconds",
		"measured 1.500", "measured 1.700", "slow 15.000", "slow 14.000")
	wantColumns(t, made.Tables[1], "p_variant_first p_other_first p_undecided",
		"0.600 0.400 0.000", "0.400 0.600 0.000")
}

func TestAProgramsExitIsOnlyAnUpperBound(t *testing.T) {
	algorithms := [2]string{"grasp", records.CommandAlgorithm}
	s := raceTo100(algorithms, 8, func(v, seed int) records.Point {
		if v == 0 {
			return records.Point{Cost: "100", Seconds: float64(seed), Iterations: seed}
		}
		return records.Point{Cost: "90", Seconds: 10 + float64(seed)/100}
	})
	made := TimeToTarget(s, Races(s))
	wantColumns(t, made.Tables[0], "median_seconds median_at_most_seconds", "4.500 ", " 10.045")
	wantColumns(t, made.Tables[1], "p_variant_first p_undecided", "0.000 1.000")
	if row := studies.Rows(made.Tables[0])[1]; row["fit_scale_seconds"] != "" {
		t.Error(row)
	}
	for _, texts := range [][]string{
		made.Tables[0].Notes, made.Tables[1].Notes, {made.Figures[0].Caption},
		{ConvergenceFigure(s, s.Variants).Caption},
	} {
		wantWords(t, texts, "For runs of new only the end is known")
	}
}

func TestAVariantThatAlwaysFailsStaysInTheRace(t *testing.T) {
	s := raceTo100([2]string{"grasp", "grasp"}, 4, func(v, seed int) records.Point {
		if v == 1 {
			return records.Point{}
		}
		return records.Point{Cost: "100", Seconds: float64(seed), Iterations: seed}
	})
	made := TimeToTarget(s, Races(s))
	wantColumns(t, made.Tables[0], "runs capped failed", "4 0 0", "4 0 4")
	wantColumns(t, made.Tables[1], "p_variant_first", "1.000")
}
