package paper

import (
	"cmp"
	"math"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
)

// pairing is the costs of MPO and of its equal-time baseline on one instance, seed by seed.
type pairing struct {
	instance               records.Instance
	mpo, baseline, seconds []float64
	// baselineEndsEarly is true if the proof is charged more than it took, and a run of the
	// baseline did not go on that long.
	baselineEndsEarly bool
	// These count the seeds on which one side failed. The baseline cannot start where MPO has.
	mpoFailures, baselineFailures int
}

// equalTimeBaselines are the variants of MDM-GRASP-RC that got the time of an MPO.
func (s study) equalTimeBaselines() []records.Variant {
	return report.Filter(s.WithAlgorithm(baselineAlgorithm), func(v records.Variant) bool {
		leader, _ := s.Variant(v.Leader())
		return leader.Algorithm == mpoAlgorithm
	})
}

// equalTimePair is the first of those, with its MPO.
func (s study) equalTimePair() (mpo, baseline records.Variant, found bool) {
	baselines := s.equalTimeBaselines()
	if baselines == nil {
		return mpo, baseline, false
	}
	mpo, _ = s.Variant(baselines[0].Leader())
	return mpo, baselines[0], true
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

// pairings has one for each instance that has a complete pair in the view, or a failure.
func (s study) pairings(v view) (pairings []pairing) {
	mpo, baseline, _ := s.equalTimePair()
	for _, in := range s.Instances {
		if p := s.pairing(in, mpo, baseline, v); !p.isEmpty() {
			pairings = append(pairings, p)
		}
	}
	return pairings
}

// pairing reads the baseline's cost at the moment when MPO ends, both on the view's clock. It
// passes over a pair in which either is not known.
func (s study) pairing(in records.Instance, mpo, baseline records.Variant, v view) pairing {
	p := pairing{
		instance:         in,
		mpoFailures:      s.Standing(in, mpo).Failures,
		baselineFailures: s.Standing(in, baseline).Failures,
	}
	leaders, followers := s.Paired(in, mpo, baseline)
	for i, follower := range followers {
		end := v.End(leaders[i])
		if end == nil {
			continue
		}
		seconds := v.Seconds(leaders[i], *end)
		if cost := v.CostAt(follower, seconds); !math.IsNaN(cost) {
			p.mpo = append(p.mpo, end.Cost.Float())
			p.baseline = append(p.baseline, cost)
			p.seconds = append(p.seconds, seconds)
		}
		if v.Proof > 1 && v.Seconds(follower, follower.Point) < seconds {
			p.baselineEndsEarly = true
		}
	}
	return p
}

func (p pairing) isEmpty() bool { return len(p.mpo)+p.mpoFailures+p.baselineFailures == 0 }

func (p pairing) means() (mpo, baseline float64) {
	return report.Mean(p.mpo), report.Mean(p.baseline)
}

// order is negative where MPO is better by a measure of the costs, and positive where its baseline
// is. The side that failed more often is worse by any measure.
func (p pairing) order(measure func(costs []float64) float64) int {
	return cmp.Or(
		cmp.Compare(p.mpoFailures, p.baselineFailures),
		cmp.Compare(measure(p.mpo), measure(p.baseline)))
}

// gain is the percentage by which MPO's mean lies below the baseline's, unless failures decide.
func (p pairing) gain() float64 {
	if p.mpoFailures != p.baselineFailures {
		return report.None
	}
	return -report.Gap(p.means())
}

// outcomes are from MPO's side.
func outcomes(pairings []pairing) (means, bests report.Tally) {
	for _, p := range pairings {
		means.AddOrder(p.order(report.Mean))
		bests.AddOrder(p.order(report.Least))
	}
	return means, bests
}

// failureNote goes under the tables that count wins.
func (s study) failureNote() []string {
	if report.Count(s.Runs, records.Failed) == 0 {
		return nil
	}
	return []string{"A failed run loses its seed, and the method with more of them loses the " +
		"instance. The costs are those of the seeds that both solved."}
}
