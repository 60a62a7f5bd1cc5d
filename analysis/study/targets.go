package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/units"
	"github.com/twopath/twopath/internal/records"
)

// Targets are the costs for an instance's time-to-target plots, highest first. They are those that
// were picked for the report, or else those that the runs had.
func (s *Study) Targets(in records.Instance) []float64 {
	targets := s.picked[in.Name]
	if s.picked == nil {
		targets = s.targetsOfRuns(in)
	}
	targets = lists.SortedSet(targets)
	slices.Reverse(targets)
	return targets
}

// targetsOfRuns are the instance's, or else those in the variants' budgets.
func (s *Study) targetsOfRuns(in records.Instance) (targets []float64) {
	if in.Targets != nil {
		return in.Targets
	}
	for _, v := range s.Contenders() {
		if own := records.Amount(v.Settings["target"]); own != "" {
			targets = append(targets, own.Float())
		}
	}
	return targets
}

// StopsAtTargets reports whether any runs had a target.
func (s *Study) StopsAtTargets() bool {
	return slices.ContainsFunc(s.Instances, func(in records.Instance) bool {
		return len(s.targetsOfRuns(in)) > 0
	})
}

// HasPickedTargets reports whether targets were chosen after the runs.
func (s *Study) HasPickedTargets() bool { return s.picked != nil }

// HasTargets reports whether any instance has a time-to-target plot.
func (s *Study) HasTargets() bool { return s.HasPickedTargets() || s.StopsAtTargets() }

// Target is a cost, or a percentage above the lowest cost that a run has on the instance.
type Target struct {
	Value     float64
	IsPercent bool
}

// ParseTarget reads a cost such as 675, or a percentage such as 0.5%.
func ParseTarget(text string) (Target, error) {
	number, isPercent := strings.CutSuffix(strings.TrimSpace(text), "%")
	value, err := units.Float(number, 0, math.MaxInt64)
	if err != nil {
		return Target{}, fmt.Errorf("the target %.40q is neither a cost nor a percentage such as 1%%",
			text)
	}
	return Target{value, isPercent}, nil
}

// WithTargets returns the study with other targets than its runs had, if any are given.
func (s *Study) WithTargets(targets []Target) *Study {
	if targets == nil {
		return s
	}
	s = new(*s)
	s.picked = map[string][]float64{}
	for _, in := range s.Instances {
		lowest := s.LowestCost(in)
		for _, target := range targets {
			cost := target.Value
			if target.IsPercent {
				cost = PercentAbove(lowest, target.Value)
			}
			if !math.IsNaN(cost) {
				s.picked[in.Name] = append(s.picked[in.Name], cost)
			}
		}
	}
	return s
}

// LowestCost is the lowest that any contender has on the instance, or None.
func (s *Study) LowestCost(in records.Instance) float64 {
	var costs []float64
	for _, v := range s.Contenders() {
		costs = append(costs, Costs(s.Solved(in, v))...)
	}
	return Least(costs)
}

// PercentAbove leaves out the noise of floating point, so that 1% above 100 is exactly 101.
func PercentAbove(cost, percent float64) float64 {
	if percent == 0 {
		return cost
	}
	return Rounded(cost*(1+percent/100), 12)
}
