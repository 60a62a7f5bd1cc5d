package analysis

import (
	"math"
	"slices"
	"strconv"

	"github.com/twopath/twopath/internal/records"
)

// clock is a way to count a run's time.
type clock string

const (
	measured clock = "measured"
	// reference charges each iteration what the plain kernel needs for one.
	reference clock = "reference"
)

var bothClocks = []clock{measured, reference}

func (c clock) title() string {
	return map[clock]string{measured: "Measured clock", reference: "Reference-speed clock"}[c]
}

func (c clock) seconds(run records.Run, at records.Point) float64 {
	if c == measured {
		return at.Seconds
	}
	return float64(at.Iterations)*run.ReferenceIterationSeconds + at.SolverSeconds
}

// clocks has the reference clock if every run is calibrated, and iterates as MDM-GRASP-RC does.
func (s *study) clocks(variants ...records.Variant) []clock {
	for _, v := range variants {
		for _, in := range s.Instances {
			uncalibrated := slices.ContainsFunc(s.runs(in, v), func(run records.Run) bool { return run.ReferenceIterationSeconds == 0 })
			if uncalibrated || v.Algorithm != "mpo" && v.Algorithm != "mdm-grasp-rc" {
				return bothClocks[:1]
			}
		}
	}
	return bothClocks
}

// costAfter reads a run's trace at a number of iterations. It is NaN if the trace is lost.
func costAfter(run records.Run, iterations int) float64 {
	if iterations >= run.Iterations {
		return cost(run)
	}
	best := none
	for _, point := range run.Trace {
		if point.Iterations <= iterations {
			best = point.Cost.Float()
		}
	}
	return best
}

// duel is MPO and its equal-time baseline on one instance and clock, seed by seed.
type duel struct {
	instance               records.Instance
	mpo, baseline, seconds []float64
	// cutShort counts the baseline's runs that ended before their budget on the reference clock.
	cutShort int
}

// equalTimePair finds MPO and the MDM-GRASP-RC that got its time.
func (s *study) equalTimePair() (mpo, baseline records.Variant, found bool) {
	for _, baseline := range s.withAlgorithm("mdm-grasp-rc") {
		if mpo, _ := s.Variant(baseline.Leader()); mpo.Algorithm == "mpo" {
			return mpo, baseline, true
		}
	}
	return mpo, baseline, false
}

// duels leaves out the instances that have no complete pair.
func (s *study) duels(c clock) (duels []duel) {
	mpo, baseline, _ := s.equalTimePair()
	for _, in := range s.Instances {
		d := duel{instance: in}
		leaders, followers := s.paired(in, mpo, baseline)
		for i, leader := range leaders {
			reached := cost(followers[i])
			if c == reference {
				budget := leader.Iterations + int(leader.SolverSeconds/leader.ReferenceIterationSeconds)
				if reached = costAfter(followers[i], budget); budget > followers[i].Iterations {
					d.cutShort++
				}
			}
			if !math.IsNaN(reached) {
				d.mpo, d.baseline, d.seconds = append(d.mpo, cost(leader)), append(d.baseline, reached), append(d.seconds, c.seconds(leader, leader.Point))
			}
		}
		if d.mpo != nil {
			duels = append(duels, d)
		}
	}
	return duels
}

// breakEven is the number of iterations at which the baseline's mean reaches MPO's.
func (s *study) breakEven(in records.Instance) string {
	mpo, baseline, _ := s.equalTimePair()
	leaders, followers := s.paired(in, mpo, baseline)
	goal, shortest := mean(collect(leaders, cost)), math.MaxInt
	var moments []int
	for _, run := range followers {
		if len(run.Trace) == 0 {
			return ""
		}
		shortest = min(shortest, run.Iterations)
		moments = append(moments, collect(run.Trace, func(p records.Point) int { return p.Iterations })...)
	}
	slices.Sort(moments)
	for _, at := range slices.Compact(moments) {
		if at <= shortest && mean(collect(followers, func(run records.Run) float64 { return costAfter(run, at) })) <= goal {
			return strconv.Itoa(at)
		}
	}
	return "> " + strconv.Itoa(shortest)
}
