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

// breakEven is the number of iterations at which the baseline's mean reaches MPO's.
func (s *study) breakEven(in records.Instance, v view) string {
	mpo, baseline, _ := s.equalTimePair()
	leaders, followers := s.paired(in, mpo, baseline)
	var goals []float64
	var moments []int
	shortest := math.MaxInt
	for i, run := range followers {
		stop := mpoStop(leaders[i], v.beforeProof)
		if len(run.Trace) == 0 || stop == nil {
			return ""
		}
		goals = append(goals, stop.Cost.Float())
		shortest = min(shortest, run.Iterations)
		moments = append(moments, collect(run.Trace, func(p records.Point) int { return p.Iterations })...)
	}
	goal := mean(goals)
	slices.Sort(moments)
	for _, at := range slices.Compact(moments) {
		if at <= shortest && mean(collect(followers, func(run records.Run) float64 { return costAfter(run, at) })) <= goal {
			return strconv.Itoa(at)
		}
	}
	return "> " + strconv.Itoa(shortest)
}
