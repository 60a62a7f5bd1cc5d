package report

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
)

// Clock is a way to count a run's time.
type Clock string

const (
	// Measured is CPU seconds as they were spent.
	Measured Clock = "measured"
	// Reference charges each iteration what the plain reference kernel needs for one.
	Reference Clock = "reference"
)

// Title names the clock in a heading.
func (c Clock) Title() string {
	if c == Reference {
		return "Reference-speed clock"
	}
	return "Measured clock"
}

// Seconds is the time of a point of a run.
func (c Clock) Seconds(run records.Run, at records.Point) float64 {
	if c == Measured {
		return at.Seconds
	}
	return float64(at.Iterations)*run.ReferenceIterationSeconds + at.SolverSeconds
}

// calibratedAlgorithms iterate as the reference kernel did when it was timed.
var calibratedAlgorithms = []string{"mpo", "mdm-grasp-rc"}

// ClockNote says why variants that were calibrated have no reference clock.
func (s *Study) ClockNote(variants ...records.Variant) []string {
	isCalibrated := func(run records.Run) bool { return run.ReferenceIterationSeconds > 0 }
	wasAskedFor := slices.ContainsFunc(s.RunsOf(variants...), isCalibrated)
	if !wasAskedFor || slices.Contains(s.Clocks(variants...), Reference) {
		return nil
	}
	return []string{"There is no reference-speed clock, because it needs every run to be " +
		"calibrated, and to be one of " + strings.Join(calibratedAlgorithms, " or ") + "."}
}

// Clocks lists those on which some variants can be compared.
func (s *Study) Clocks(variants ...records.Variant) []Clock {
	isUncalibrated := func(run records.Run) bool { return run.ReferenceIterationSeconds == 0 }
	for _, v := range variants {
		iteratesOtherwise := !slices.Contains(calibratedAlgorithms, v.Algorithm)
		for _, in := range s.Instances {
			if iteratesOtherwise || slices.ContainsFunc(s.Sample(in, v), isUncalibrated) {
				return []Clock{Measured}
			}
		}
	}
	return []Clock{Measured, Reference}
}
