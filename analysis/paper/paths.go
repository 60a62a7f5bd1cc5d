package paper

import (
	"cmp"
	"slices"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// paths has, for a run of the baseline, the run of another study that goes furthest along its path,
// if there is one. A seed fixes that path, whatever the budget and the machine.
type paths map[*records.Run]*records.Run

func findPaths(others []*study.Study, baseline study.Variant, matches []study.Match) paths {
	found := paths{}
	for _, other := range others {
		twins := lists.Filter(other.WithAlgorithm(baselineAlgorithm), func(v study.Variant) bool {
			return searchAlike(v, baseline)
		})
		for _, m := range matches {
			isSame := func(in records.Instance) bool { return in.SHA256 == m.Instance.SHA256 }
			in, _ := lists.Find(other.Instances, isSame)
			for _, run := range m.Baseline.Solved {
				for _, v := range twins {
					found.offer(run, other.RunOn(in, v, run.Seed))
				}
			}
		}
	}
	return found
}

func searchAlike(a, b study.Variant) bool {
	differs := func(key string) bool { return a.Settings[key] != b.Settings[key] }
	return !slices.ContainsFunc([]string{"pool", "elite", "patterns", "stable"}, differs)
}

// offer takes another run, which may be nil, if it agrees with a run and is the longest so far.
func (p paths) offer(run, other *records.Run) {
	if other == nil || other.Iterations <= p.longest(run).Iterations {
		return
	}
	shared := min(other.Iterations, run.LastPoint().Iterations)
	if study.CostAfter(other, shared) == study.CostAfter(run, shared) {
		p[run] = other
	}
}

var noRun = &records.Run{}

// longest returns an empty run if no other study has one.
func (p paths) longest(run *records.Run) *records.Run { return cmp.Or(p[run], noRun) }

// reach returns the number of iterations up to which a run's cost is known.
func (p paths) reach(run *records.Run) int {
	return max(run.LastPoint().Iterations, p.longest(run).Iterations)
}

// costAfter returns None beyond the reach, and where the trace is lost.
func (p paths) costAfter(run *records.Run, iterations int) float64 {
	switch {
	case iterations <= run.LastPoint().Iterations:
		return study.CostAfter(run, iterations)
	case iterations <= p.longest(run).Iterations:
		return study.CostAfter(p.longest(run), iterations)
	}
	return study.None
}

// furtherReach returns the most iterations beyond MPO's search that all seeds of some matches are
// known for.
func (p paths) furtherReach(matches []study.Match) int {
	reaches := lists.Collect(solvedSeeds(matches), func(seed study.Seed) int {
		return p.reach(seed.Baseline) - seed.Variant.Iterations
	})
	if len(reaches) == 0 {
		return 0
	}
	return max(0, slices.Min(reaches))
}

func solvedSeeds(matches []study.Match) []study.Seed {
	return slices.Concat(lists.Collect(matches, study.Match.SolvedSeeds)...)
}
