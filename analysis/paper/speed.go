package paper

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// speedCurve is MPO's wins as the heuristic gets faster, with its proof or without. It ends in one
// of Table 3's views, and the curve with the proof begins in another.
type speedCurve struct {
	pair    *pair
	key     string
	fastest view
}

// speedCurves needs the view at reference speed, which is the slow end.
func (s study) speedCurves() (curves []speedCurve) {
	reference, _ := s.pair.view(referenceSpeed)
	if !slices.ContainsFunc(reference.pairings, func(p pairing) bool { return p.readings != nil }) {
		return nil
	}
	if v, _ := s.pair.view(measured); s.pair.hasProofs {
		curves = append(curves, speedCurve{s.pair, "with_proof", v})
	}
	if v, exists := s.pair.view(beforeProof); exists {
		curves = append(curves, speedCurve{s.pair, "before_proof", v})
	}
	return curves
}

// at compares the means with the heuristic at a multiple of reference speed.
func (c speedCurve) at(speed float64) report.Tally {
	slowed := c.fastest.Clock
	slowed.Speed = speed
	pairings, _ := readAll(c.pair.sides, equalTime{slowed})
	means, _ := outcomes(pairings)
	return means
}

// ownSpeeds is the range, over the instances, of our heuristic's multiple of reference speed.
func (s study) ownSpeeds() (slowest, fastest float64) {
	speedOf := func(run records.Run) float64 {
		work := max(run.WorkSeconds-run.SolverWorkSeconds, records.Resolution)
		return max(1, float64(run.Iterations)*run.ReferenceIterationSeconds/work)
	}
	var speeds []float64
	for _, in := range s.Instances {
		if runs := s.Sample(in, s.pair.mpo); runs != nil {
			speeds = append(speeds, report.Mean(report.Collect(runs, speedOf)))
		}
	}
	return slices.Min(speeds), slices.Max(speeds)
}

var roundSpeeds = []float64{1, 2, 3, 5, 10, 20, 50, 100}

func (s study) speedTable() []table.Table {
	curves := s.speedCurves()
	if curves == nil {
		return nil
	}
	_, fastest := s.ownSpeeds()
	t := table.Table{
		Name: "speed",
		Caption: fmt.Sprintf("Instances on which MPO's mean is better, by the speed of the "+
			"heuristic (%s).", s.pairProtocol()),
		Omit: table.Terminal | table.Page,
	}
	t.Explain("The speed is a multiple of the reference kernel's. Ours differs by instance, and no " +
		"run counts as faster than it was. MPO's step keeps its time. The last row has the view's " +
		"own count.")
	t.AddColumns(table.Number("speed", "Speed"))
	for _, c := range curves {
		t.AddGroup(c.fastest.Title, c.key+"_", compare.TallyColumns...)
	}
	addRow := func(speed table.Cell, factor float64) {
		cells := []table.Cell{speed}
		for _, c := range curves {
			cells = append(cells, compare.TallyCells(c.at(factor))...)
		}
		t.AddRow(cells...)
	}
	for _, factor := range roundSpeeds {
		if factor <= fastest {
			addRow(table.Exact(factor), factor)
		}
	}
	addRow(table.Text("ours"), math.Inf(1))
	return []table.Table{t}
}
