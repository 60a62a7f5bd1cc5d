package paper

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/compare"
	"github.com/twopath/twopath/internal/report/render/table"
)

// speedCurve is MPO's wins as the heuristic gets faster, with its proof or without.
type speedCurve struct {
	study
	key, title  string
	beforeProof bool
}

// speedCurves needs the reference clock, which is the slow end.
func (s study) speedCurves() []speedCurve {
	views := s.views()
	hasPairs := func(p pairing) bool { return p.mpo != nil }
	hasClock := slices.Contains(views, referenceView)
	if !hasClock || !slices.ContainsFunc(s.pairings(referenceView), hasPairs) {
		return nil
	}
	var curves []speedCurve
	if slices.Contains(views, measuredView) {
		curves = append(curves, speedCurve{s, "with_proof", "With the proof", false})
	}
	if slices.ContainsFunc(views, func(v view) bool { return v.beforeProof }) {
		curves = append(curves, speedCurve{s, "before_proof", "Before the proof", true})
	}
	return curves
}

// at compares the means with the heuristic at a multiple of reference speed. No run is taken to be
// faster than it was, because the baseline's trace does not go on that far.
func (c speedCurve) at(factor float64) report.Tally {
	means, _ := outcomes(c.pairingsAt(c.beforeProof, func(leader records.Run) float64 {
		return max(referencePace(leader)/factor, leader.IterationSeconds())
	}))
	return means
}

// ownSpeeds is the range, over the instances, of our heuristic's multiple of reference speed.
func (s study) ownSpeeds() (slowest, fastest float64) {
	mpo, _, _ := s.equalTimePair()
	var speeds []float64
	for _, in := range s.Instances {
		if runs := s.Sample(in, mpo); runs != nil {
			speeds = append(speeds, report.Mean(report.Collect(runs, func(run records.Run) float64 {
				return max(1, referencePace(run)/run.IterationSeconds())
			})))
		}
	}
	return slices.Min(speeds), slices.Max(speeds)
}

func describeSpeeds(slowest, fastest float64) string {
	from := fmt.Sprintf("%.0f", slowest)
	to := fmt.Sprintf("%.0f", fastest)
	if from == to {
		return from
	}
	return fmt.Sprintf("from %s to %s, by instance", from, to)
}

func (s study) speedTable() []table.Table {
	curves := s.speedCurves()
	if curves == nil {
		return nil
	}
	slowest, fastest := s.ownSpeeds()
	t := table.Table{
		Name: "speed",
		Caption: fmt.Sprintf("Instances on which MPO's mean is better, by the speed of the "+
			"heuristic (%s).", s.pairProtocol()),
	}
	t.AddNotes(fmt.Sprintf("The speed is a multiple of the reference kernel's. Ours is %s, "+
		"and no run counts as faster than it was. MPO's step keeps its measured time.",
		describeSpeeds(slowest, fastest)))
	t.AddColumns(table.Number("speed", "Speed"))
	for _, c := range curves {
		t.AddGroup(c.title, c.key+"_", compare.TallyColumns...)
	}
	addRow := func(speed table.Cell, factor float64) {
		cells := []table.Cell{speed}
		for _, c := range curves {
			cells = append(cells, compare.TallyCells(c.at(factor))...)
		}
		t.AddRow(cells...)
	}
	for _, factor := range []float64{1, 2, 3, 5, 10, 20, 50, 100} {
		if factor <= fastest {
			addRow(table.Exact(factor), factor)
		}
	}
	addRow(table.Text("ours"), math.Inf(1))
	return []table.Table{t}
}
