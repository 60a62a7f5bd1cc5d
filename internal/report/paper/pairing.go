package paper

import (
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

// pairings has one for each instance that has a complete pair in the view.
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
		p := pairing{instance: in}
		leaders, followers := s.Paired(in, mpo, baseline)
		for i := range leaders {
			add(&p, leaders[i], followers[i])
		}
		if p.mpo != nil {
			pairings = append(pairings, p)
		}
	}
	return pairings
}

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

// outcomes are from MPO's side.
func outcomes(pairings []pairing) (means, bests report.Tally) {
	for _, p := range pairings {
		means.Add(p.means())
		bests.Add(report.Least(p.mpo), report.Least(p.baseline))
	}
	return means, bests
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
