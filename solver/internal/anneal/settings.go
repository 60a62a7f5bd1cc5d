package anneal

import (
	"math"

	"github.com/twopath/twopath/internal/base/portable"
	"github.com/twopath/twopath/solver/internal/reduced"
)

// The settings below are shares of what the model itself shows, so the unit of its costs does not
// matter. They were tuned on generated instances of all five families.
const (
	// A cooling starts at this share of the large penalties, and ends at this share of the typical.
	hot  = 0.33
	cold = 0.11
	// The temperature falls by a factor of e in this many sweeps.
	sweepsPerFold = 45

	// A quench then settles the small differences between costs, and a descent ends the cooling.
	quenchSweeps  = 6
	quenchFactor  = 0.75
	descentSweeps = 3
)

// temperatures has an entry for each sweep of a cooling. Where the penalties differ widely, the
// costly demands settle while it is still too hot for the others, so the cooling is longer.
func temperatures(m *reduced.Model) []float32 {
	typical, large := penaltyScales(m)
	var all []float32
	temperature := hot * large
	for temperature > cold*typical {
		all = append(all, float32(temperature))
		temperature *= 1 - 1.0/sweepsPerFold
	}
	for range quenchSweeps {
		all = append(all, float32(temperature))
		temperature *= quenchFactor
	}
	return append(all, make([]float32, descentSweeps)...)
}

// penaltyScales gives the geometric and the quadratic mean of the penalties that can be saved.
func penaltyScales(m *reduced.Model) (typical, large float64) {
	var count, logs, squares float64
	for _, d := range m.Demands {
		if d.Penalty > 0 && len(d.Paths) > 0 {
			penalty := float64(d.Penalty)
			count++
			logs += portable.Log(penalty)
			squares += float64(penalty * penalty)
		}
	}
	if count == 0 {
		return 0, 0
	}
	return portable.Exp(logs / count), math.Sqrt(squares / count)
}

// Patience is the number of coolings in a row without a gain that an effort stands for on a model.
// The more paths a demand has, the more the model's parts interact, and the seldomer a cooling gets
// one right. Up to six paths for each demand the patience is the effort, and at most 20 times that.
func Patience(m *reduced.Model, effort int) int {
	const (
		fewPaths   = 6
		mostFactor = 20
	)
	density := float64(m.PathCount()) / float64(fewPaths*max(len(m.Demands), 1))
	factor := min(max(density*density*density, 1), mostFactor)
	return int(factor * float64(effort))
}
