package paper

import (
	"math"
	"strconv"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
)

// breakEven is the number of iterations at which the baseline's mean reaches MPO's. The mean is
// known only up to the end of the baseline's shortest run, and beyond that the result is "> n".
func (s study) breakEven(in records.Instance, v view) string {
	mpo, baseline, _ := s.equalTimePair()
	leaders, followers := s.Paired(in, mpo, baseline)
	var mpoCosts []float64
	// The baseline's mean changes only at the iterations at which one of its runs improves.
	var improvements []int
	shortest := math.MaxInt
	for i, run := range followers {
		stop := mpoStop(leaders[i], v.beforeProof)
		if len(run.Trace) == 0 || stop == nil {
			return ""
		}
		mpoCosts = append(mpoCosts, stop.Cost.Float())
		shortest = min(shortest, run.Iterations)
		for _, point := range run.Trace {
			improvements = append(improvements, point.Iterations)
		}
	}
	goal := report.Mean(mpoCosts)
	for _, at := range report.SortedSet(improvements) {
		costs := report.Collect(followers, func(run records.Run) float64 {
			return report.CostAfter(run, at)
		})
		if at <= shortest && report.Mean(costs) <= goal {
			return strconv.Itoa(at)
		}
	}
	return "> " + strconv.Itoa(shortest)
}
