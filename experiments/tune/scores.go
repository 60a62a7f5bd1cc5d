package tune

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/twopath/twopath/internal/records"
)

// scores are the runs that a race has seen. irace asks only for those that it lacks, so the runs of
// one step do not show whether some candidate has solved their instance.
type scores struct {
	runsOf map[string][]records.Run
	// lowest has the best cost in each trial that anyone has solved.
	lowest map[trial]float64
}

type trial struct {
	instance string
	seed     int
}

func trialOf(run records.Run) trial { return trial{run.Instance, run.Seed} }

func newScores() scores {
	return scores{runsOf: map[string][]records.Run{}, lowest: map[trial]float64{}}
}

func (s scores) add(runs []records.Run) {
	for _, run := range runs {
		s.runsOf[run.Variant] = append(s.runsOf[run.Variant], run)
		lowest, isSolved := s.lowest[trialOf(run)]
		if run.Solved() && (!isSolved || run.Cost.Float() < lowest) {
			s.lowest[trialOf(run)] = run.Cost.Float()
		}
	}
}

// isOut is true of a candidate that has failed where another has not.
func (s scores) isOut(candidate string) bool {
	return slices.ContainsFunc(s.runsOf[candidate], func(run records.Run) bool {
		_, isSolvable := s.lowest[trialOf(run)]
		return isSolvable && !run.Solved()
	})
}

// costsOf gives a candidate that is out an infinite cost, for which irace drops it at once. Where
// nobody has a solution, the instance may be at fault, so all get a cost above any real one.
func (s scores) costsOf(runs []records.Run) (costs []float64) {
	const aboveAnyCost = 1e20
	for _, run := range runs {
		switch {
		case s.isOut(run.Variant):
			costs = append(costs, math.Inf(1))
		case run.Solved():
			costs = append(costs, run.Cost.Float())
		default:
			costs = append(costs, aboveAnyCost)
		}
	}
	return costs
}

// survivors are those of irace's elites that are not out. If there are none, the best of the other
// candidates takes their place: the one that has lasted longest, and then the cheapest.
func (s scores) survivors(elites []string) []string {
	if left := slices.DeleteFunc(slices.Clone(elites), s.isOut); len(left) > 0 {
		return left
	}
	others := slices.DeleteFunc(slices.Sorted(maps.Keys(s.runsOf)), s.isOut)
	slices.SortStableFunc(others, func(a, b string) int {
		return cmp.Or(len(s.runsOf[b])-len(s.runsOf[a]), cmp.Compare(s.excess(a), s.excess(b)))
	})
	return others[:min(1, len(others))]
}

// excess adds up the share of each cost that lies above the lowest of its trial.
func (s scores) excess(candidate string) (sum float64) {
	for _, run := range s.runsOf[candidate] {
		if cost := run.Cost.Float(); run.Solved() && cost > 0 {
			sum += (cost - s.lowest[trialOf(run)]) / cost
		}
	}
	return sum
}
