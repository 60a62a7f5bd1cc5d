package compare

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/plot/plotter"

	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

func runUntil(seconds float64, cost records.Amount) *records.Run {
	return &records.Run{
		Point: records.Point{Cost: cost, Seconds: seconds, Iterations: 9},
		Trace: []records.Point{{Cost: cost, Seconds: 0.5, Iterations: 1}},
	}
}

func TestNoCurveGoesOnWhereARunHasEnded(t *testing.T) {
	runs := []*records.Run{runUntil(2, "10"), runUntil(5, "30"), runUntil(8, "20")}
	q := quartileCurves(study.Side{Solved: runs, Costs: study.Costs(runs)}, 1)
	if last := q.median[len(q.median)-1]; last.X != 2 || q.end[0] != (plotter.XY{X: 5, Y: 20}) {
		t.Errorf("the median ends at %v with the marker %v, want the time 2 and (5, 20)", last, q.end)
	}
	var a attainment
	for _, run := range runs {
		a.add(run, 10, 1.0/3)
	}
	curve := a.curve(1)
	if first, last := a.firstEnd(1)[0].X, curve[len(curve)-1].X; first != 2 || last != 8 {
		t.Errorf("the anytime curve marks the first end at %v and stops at %v, want 2 and 8", first, last)
	}
}

func TestACurveAboveTheRealShareShowsThatShare(t *testing.T) {
	early := stats.Times{Reached: []float64{1, 9}, Capped: []float64{2, 2}}
	if got, want := realShareLine(early), (plotter.XYs{{X: 2, Y: 0.5}, {X: 9, Y: 0.5}}); !slices.Equal(got, want) {
		t.Errorf("with early caps the line is %v, want %v", got, want)
	}
	if got := realShareLine(stats.Times{Reached: []float64{1, 2}, Capped: []float64{9, 9}}); got != nil {
		t.Errorf("with late caps the line is %v, want none", got)
	}
}

func TestThereIsNoQQPlotWithoutAFit(t *testing.T) {
	for wantNone, time := range map[bool]func(seed int) float64{
		false: func(seed int) float64 { return -math.Log1p(-(float64(seed) - 0.5) / 40) },
		true:  func(seed int) float64 { return math.Exp(float64(seed) / 2) },
	} {
		s := raceTo100([2]string{"grasp", "grasp"}, 40, func(_, seed int) records.Point {
			return records.Point{Cost: "100", Seconds: time(seed), Iterations: seed}
		})
		if got := Races(s)[0].quantileFigure() == nil; got != wantNone {
			t.Errorf("no plot is %v, want %v", got, wantNone)
		}
	}
}
