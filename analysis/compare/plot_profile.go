package compare

import (
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/study"
)

// profileFigure is Dolan and Moré's performance profile.
func (r ranking) profileFigure() *chart.Figure {
	f := &chart.Figure{
		Name:      "profile",
		RowHeight: 3 * vg.Inch,
		Caption: "Performance profile: the share of instances on which a variant's mean cost is " +
			"within a distance of the best variant's. Higher is better.",
	}
	p := chart.Panel("", "Distance from the best mean cost (%)", "Share of instances")
	ofVariants := r.distances()
	widest := slices.Max(append(slices.Concat(ofVariants...), 0.01))
	rightEdge := 1.05 * widest
	someStopShort := false
	series := seriesOf(r.study)
	for i, v := range r.variants {
		distances := ofVariants[i]
		someStopShort = someStopShort || len(distances) < len(r.sides)
		line := chart.Line(series[v.Name], cumulativeShares(distances, len(r.sides), rightEdge))
		line.StepStyle = plotter.PostStep
		p.Add(line)
		f.Label(label(f, v, failureRemark(r.study, v)...), line)
	}
	if someStopShort {
		f.Caption += " A curve ends below 1 if its variant always failed on some instance, " +
			"failed more often than the best, or lost to a cost of zero."
	}
	p.X.Min = -rightEdge / 100
	p.Y.Max = 1.02
	return f.WithPanels(p)
}

// distances lists for each variant how far it lies above the best, on each instance on which it is
// within any percentage of the best.
func (r ranking) distances() [][]float64 {
	distances := make([][]float64, len(r.variants))
	for _, row := range r.sides {
		best := slices.MinFunc(row, study.Side.Compare)
		for i, own := range row {
			distance := own.Gap(best)
			if own.Solved != nil && own.Compare(best) == 0 {
				distance = 0
			}
			if !math.IsNaN(distance) {
				distances[i] = append(distances[i], distance)
			}
		}
	}
	return distances
}

// cumulativeShares runs from the origin to the right edge.
func cumulativeShares(distances []float64, instances int, rightEdge float64) plotter.XYs {
	slices.Sort(distances)
	points := plotter.XYs{{}}
	share := 0.0
	for i, distance := range distances {
		share = float64(i+1) / float64(instances)
		points = append(points, plotter.XY{X: distance, Y: share})
	}
	return append(points, plotter.XY{X: rightEdge, Y: share})
}
