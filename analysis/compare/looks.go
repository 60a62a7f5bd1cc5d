package compare

import (
	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/study"
)

// A method has the same colour and marker in every figure, so that figures from several reports can
// stand in one paper.

// The series of the paper's two methods.
const (
	MPOSeries      = chart.Blue
	BaselineSeries = chart.Orange
)

var seriesOfMethods = map[string]int{
	"mpo":          MPOSeries,
	"mdm-grasp-rc": BaselineSeries,
	"mpo-feedback": chart.Purple,
	"hub-search":   chart.Green,
	"grasp":        chart.Black,
	"grasp-rc":     chart.Vermilion,
	"dm-grasp-rc":  chart.SkyBlue,
}

// seriesOf has the series of each variant, by its name. A method's own goes to its first variant,
// and a tuning's defaults get the colour of their winner. Any other variant gets one that is left.
func seriesOf(s *study.Study) map[string]int {
	series := map[string]int{}
	isTaken := map[int]bool{}
	give := func(v study.Variant, one int) {
		if _, hasOne := series[v.Name]; !hasOne && !isTaken[one] {
			series[v.Name] = one
			isTaken[one] = true
		}
	}
	for _, v := range s.Contenders() {
		if own, isKnown := seriesOfMethods[v.Algorithm]; isKnown {
			give(v, own)
		}
	}
	for _, t := range s.Whole.Tunings {
		winner, _ := ofFamily(s, t.Variant)
		defaults, hasDefaults := ofFamily(s, t.DefaultVariant())
		if own, hasOwn := series[winner.Name]; hasOwn && hasDefaults {
			give(defaults, own+chart.Colours)
		}
	}
	// Beginning after the paper's two colours keeps those for its methods, as long as others last.
	free := chart.Black
	for _, v := range s.Contenders() {
		for isTaken[free] {
			free++
		}
		give(v, free)
	}
	return series
}
