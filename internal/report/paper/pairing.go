package paper

import (
	"cmp"
	"math"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
)

// pairing is the costs of MPO and of its equal-time baseline on one instance, seed by seed.
type pairing struct {
	instance               records.Instance
	mpo, baseline, seconds []float64
	// cutShort counts the baseline's runs that ended before the iterations at which they are read.
	cutShort int
	// These count the seeds on which one side failed. The baseline cannot start where MPO has.
	mpoFailures, baselineFailures int
}

// equalTimePair finds MPO and the MDM-GRASP-RC that got its time.
func (s study) equalTimePair() (mpo, baseline records.Variant, found bool) {
	for _, baseline := range s.WithAlgorithm(baselineAlgorithm) {
		if mpo, _ := s.Variant(baseline.Leader()); mpo.Algorithm == mpoAlgorithm {
			return mpo, baseline, true
		}
	}
	return mpo, baseline, false
}

// pairings has one for each instance that has a complete pair in the view, or a failure.
func (s study) pairings(v view) []pairing {
	switch {
	case v.clock == report.Reference:
		return s.pairingsAt(v.beforeProof, referencePace)
	case v.beforeProof:
		return s.pairingsAt(v.beforeProof, records.Run.IterationSeconds)
	}
	return s.collectPairings(func(p *pairing, leader, follower records.Run) {
		p.add(leader.Cost.Float(), follower.Cost.Float(), leader.Seconds)
	})
}

// pace gives the seconds that one iteration is taken to cost, beside a run of MPO.
type pace func(leader records.Run) float64

func referencePace(leader records.Run) float64 { return leader.ReferenceIterationSeconds }

// pairingsAt turns the seconds of MPO's step into iterations at a pace, and reads the baseline's
// cost there. The baseline's own seconds play no part, so neither does the noise between two runs.
func (s study) pairingsAt(beforeProof bool, iterationSeconds pace) []pairing {
	return s.collectPairings(func(p *pairing, leader, follower records.Run) {
		stop := mpoStop(leader, beforeProof)
		if stop == nil {
			return
		}
		iteration := iterationSeconds(leader)
		budget := stop.IterationsWorth(iteration)
		if budget > follower.Iterations {
			p.cutShort++
		}
		seconds := float64(stop.Iterations)*iteration + stop.SolverSeconds
		p.add(stop.Cost.Float(), report.CostAfter(follower, budget), seconds)
	})
}

// mpoStop is the point at which MPO is taken to end, or nil if the run has no record of it.
func mpoStop(run records.Run, beforeProof bool) *records.Point {
	if beforeProof {
		return run.BeforeProof
	}
	return &run.Point
}

func (s study) collectPairings(add func(p *pairing, leader, follower records.Run)) []pairing {
	mpo, baseline, _ := s.equalTimePair()
	var pairings []pairing
	for _, in := range s.Instances {
		p := s.newPairing(in, mpo, baseline)
		leaders, followers := s.Paired(in, mpo, baseline)
		for i := range leaders {
			add(&p, leaders[i], followers[i])
		}
		if !p.isEmpty() {
			pairings = append(pairings, p)
		}
	}
	return pairings
}

// newPairing has the failures, and no costs yet.
func (s study) newPairing(in records.Instance, mpo, baseline records.Variant) pairing {
	return pairing{
		instance:         in,
		mpoFailures:      s.Standing(in, mpo).Failures,
		baselineFailures: s.Standing(in, baseline).Failures,
	}
}

func (p pairing) isEmpty() bool { return len(p.mpo)+p.mpoFailures+p.baselineFailures == 0 }

// add passes over a pair whose baseline cost is unknown.
func (p *pairing) add(mpo, baseline, seconds float64) {
	if math.IsNaN(baseline) {
		return
	}
	p.mpo = append(p.mpo, mpo)
	p.baseline = append(p.baseline, baseline)
	p.seconds = append(p.seconds, seconds)
}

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

// unseenIn counts the runs of MPO that a view cannot show, because they have no point before the
// proof. Runs of the first release have none.
func (s study) unseenIn(v view) int {
	mpo, _, _ := s.equalTimePair()
	if !v.beforeProof {
		return 0
	}
	return len(report.Filter(s.RunsOf(mpo), func(run records.Run) bool {
		return run.Solved() && !hasBeforeProof(run)
	}))
}
