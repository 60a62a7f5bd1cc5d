package paper

import (
	"slices"
	"strings"

	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// pair is MPO and the baseline that got its time, with every view of their runs.
type pair struct {
	mpo, baseline records.Variant
	// hasProofs is true if a MIP engine took any of MPO's time.
	hasProofs bool
	// sides has an entry for each instance on which both have run.
	sides []sides
	// views has the one that stands for Table 3 first. It is never empty.
	views []view
	// paperViewNotes say why the view at the paper's iterations lacks some instances, or all.
	paperViewNotes []string
}

// sides is the runs of the two on one instance.
type sides struct {
	instance      records.Instance
	mpo, baseline report.Standing
	// seeds are those that both have solved, and unopposed is MPO's runs on which the baseline failed.
	seeds     []seedPair
	unopposed []records.Run
}

// seedPair is the two runs of one seed.
type seedPair struct {
	mpo, baseline records.Run
	// longest is the run of another study that goes furthest along the baseline's path, if any.
	longest records.Run
}

// reach is the number of iterations up to which the baseline's cost is known.
func (p seedPair) reach() int { return max(p.baseline.LastPoint().Iterations, p.longest.Iterations) }

// baselineAfter is None beyond the reach, and where the trace is lost.
func (p seedPair) baselineAfter(iterations int) float64 {
	switch {
	case iterations <= p.baseline.LastPoint().Iterations:
		return report.CostAfter(p.baseline, iterations)
	case iterations <= p.longest.Iterations:
		return report.CostAfter(p.longest, iterations)
	}
	return report.None
}

// equalTimeBaselines are the variants of MDM-GRASP-RC that got the time of an MPO.
func (s study) equalTimeBaselines() []records.Variant {
	return report.Filter(s.WithAlgorithm(baselineAlgorithm), func(v records.Variant) bool {
		leader, _ := s.Variant(v.Leader())
		return leader.Algorithm == mpoAlgorithm
	})
}

// newPair takes the first of those, and is nil without any. The report's other studies may have
// longer runs of the baseline.
func (s study) newPair(all []*report.Study) *pair {
	baselines := s.equalTimeBaselines()
	if baselines == nil {
		return nil
	}
	p := &pair{baseline: baselines[0]}
	p.mpo, _ = s.Variant(p.baseline.Leader())
	p.hasProofs = s.HasProofs(p.mpo)
	others := report.Filter(all, func(other *report.Study) bool { return other != s.Study })
	for _, in := range s.Instances {
		if both, haveRun := s.sidesOn(in, p.mpo, p.baseline); haveRun {
			for i, runs := range both.seeds {
				both.seeds[i].longest = longestRun(others, in, p.baseline, runs.baseline)
			}
			p.sides = append(p.sides, both)
		}
	}
	s.addViews(p)
	return p
}

func (s study) sidesOn(in records.Instance, mpo, baseline records.Variant) (both sides, haveRun bool) {
	standings, haveRun := s.Standings(in, mpo, baseline)
	if !haveRun {
		return both, false
	}
	both = sides{instance: in, mpo: standings[0], baseline: standings[1]}
	for _, run := range both.mpo.Solved {
		if other, _ := s.RunOn(in, baseline, run.Seed); other.Solved() {
			both.seeds = append(both.seeds, seedPair{mpo: run, baseline: other})
		} else {
			both.unopposed = append(both.unopposed, run)
		}
	}
	return both, true
}

// longestRun finds the run that goes furthest along the path of a run of the baseline. A seed fixes
// that path, whatever the budget and the machine.
func longestRun(
	others []*report.Study, in records.Instance, baseline records.Variant, run records.Run,
) (longest records.Run) {
	sameInstance := func(other records.Instance) bool { return other.SHA256 == in.SHA256 }
	for _, other := range others {
		for _, twin := range report.Filter(other.Instances, sameInstance) {
			for _, v := range other.WithAlgorithm(baselineAlgorithm) {
				longer, _ := other.RunOn(twin, v, run.Seed)
				shared := min(longer.Iterations, run.LastPoint().Iterations)
				agrees := report.CostAfter(longer, shared) == report.CostAfter(run, shared)
				if searchAlike(v, baseline) && agrees && longer.Iterations > longest.Iterations {
					longest = longer
				}
			}
		}
	}
	return longest
}

func searchAlike(a, b records.Variant) bool {
	differs := func(key string) bool { return a.Settings[key] != b.Settings[key] }
	return !slices.ContainsFunc([]string{"pool", "elite", "patterns", "stable"}, differs)
}

func (p *pair) variants() []records.Variant { return []records.Variant{p.mpo, p.baseline} }

// hasOneStep is false of an MPO that works in rounds, as it may with a time or a target.
func (s study) hasOneStep() bool {
	isTimed := func(run records.Run) bool { return run.BudgetSeconds > 0 }
	return !s.StopsAtTargets() && !slices.ContainsFunc(s.RunsOf(s.pair.mpo), isTimed)
}

// otherPairsNote names the pairs that Tables 3 and 4 leave out, as they do the rest of a sweep.
func (s study) otherPairsNote() []string {
	names := report.Collect(s.equalTimeBaselines(), func(v records.Variant) string {
		return v.Leader() + " against " + v.Name
	})
	if len(names) < 2 {
		return nil
	}
	return []string{"This shows only " + names[0] + ". It leaves out " + strings.Join(names[1:], ", ") +
		", which the reports comparison and numfix show."}
}
