package compare

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/render/table"
	"github.com/twopath/twopath/analysis/stats"
	report "github.com/twopath/twopath/analysis/study"
)

// This file asks whether a gap depends on the size of the instance. A verdict over all sizes can
// hide that a method wins on the small ones and loses on the large.

// sizeCourse is a comparison's gaps within one family, by rising number of nodes.
type sizeCourse struct {
	family string
	sizes  []sizeGaps
}

func (course sizeCourse) hasSeveralSizes() bool { return len(course.sizes) > 1 }

func (course sizeCourse) instances() string {
	if course.family == report.FromFiles {
		return "the instances from files"
	}
	return "the " + course.family + " instances"
}

type sizeGaps struct {
	nodes int
	gaps  []float64
}

func (g sizeGaps) mean() float64 { return report.Mean(g.gaps) }

func (g sizeGaps) String() string {
	return fmt.Sprintf("%s%% at %d nodes", table.Percent(g.mean(), 2).Signed(), g.nodes)
}

// sizeCourses leaves out the instances of a plain table, whose sizes are unknown.
func (c comparison) sizeCourses() (courses []sizeCourse) {
	known := report.Filter(c.pairs, func(pair instancePair) bool {
		return pair.instance.Nodes > 0 && !math.IsNaN(pair.gap())
	})
	familyOf := func(pair instancePair) string { return report.Family(pair.instance) }
	nodesOf := func(pair instancePair) int { return pair.instance.Nodes }
	slices.SortStableFunc(known, func(a, b instancePair) int { return nodesOf(a) - nodesOf(b) })
	for _, family := range report.GroupBy(known, familyOf) {
		course := sizeCourse{family: familyOf(family[0])}
		for _, size := range report.GroupBy(family, nodesOf) {
			gaps := report.Collect(size, instancePair.gap)
			course.sizes = append(course.sizes, sizeGaps{nodesOf(size[0]), gaps})
		}
		courses = append(courses, course)
	}
	return courses
}

// dependsOn is the p-value of a straight line through the gaps, against some measure of the size.
func (course sizeCourse) dependsOn(measure func(place int) float64) float64 {
	var measures, gaps []float64
	for place, size := range course.sizes {
		measures = append(measures, slices.Repeat([]float64{measure(place)}, len(size.gaps))...)
		gaps = append(gaps, size.gaps...)
	}
	return stats.SlopeTest(measures, gaps)
}

// turn is the place of the first size whose mean gap has the other sign. It is zero unless the sign
// changes exactly once.
func (course sizeCourse) turn() (place int) {
	for i := 1; i < len(course.sizes); i++ {
		if (course.sizes[i].mean() < 0) == (course.sizes[i-1].mean() < 0) {
			continue
		}
		if place > 0 {
			return 0
		}
		place = i
	}
	return place
}

// sentence is empty unless the dependence is clear at a level. Gaps around zero change their sign
// by chance, so a change counts only with a trend, or if the gaps on its two sides differ.
func (course sizeCourse) sentence(variant string, level float64) string {
	turn := course.turn()
	logOfNodes := func(place int) float64 { return math.Log(float64(course.sizes[place].nodes)) }
	sideOfTurn := func(place int) float64 {
		if place < turn {
			return 0
		}
		return 1
	}
	hasTrend := course.dependsOn(logOfNodes) < level
	sidesDiffer := course.dependsOn(sideOfTurn) < level
	first, last := course.sizes[0], course.sizes[len(course.sizes)-1]
	switch {
	case turn > 0 && (hasTrend || sidesDiffer):
		change := "loses its lead"
		if last.mean() < 0 {
			change = "leads only"
		}
		return fmt.Sprintf("On %s the gap changes its sign with the size, from %s to %s: "+
			"%s %s from %d nodes on.",
			course.instances(), first, last, variant, change, course.sizes[turn].nodes)
	case hasTrend:
		return fmt.Sprintf("On %s the gap has a clear trend with the size, from %s to %s.",
			course.instances(), first, last)
	}
	return ""
}

func (c comparison) sizeSentences() (sentences []string) {
	courses := report.Filter(c.sizeCourses(), sizeCourse.hasSeveralSizes)
	for _, course := range courses {
		// Each family is a further chance for noise to look like a trend.
		if sentence := course.sentence(c.variant.Name, level/float64(len(courses))); sentence != "" {
			sentences = append(sentences, sentence)
		}
	}
	return sentences
}

func bySizeTable(s *report.Study, comparisons []comparison) table.Table {
	t := table.Table{
		Name: "by-size",
		Caption: fmt.Sprintf("The mean gap to %s, by family and number of nodes (%s).",
			baselineWords(comparisons), s.Scope()),
		Omit: table.Terminal | table.Page,
	}
	t.AddColumns(
		variantColumn,
		baselineColumn(comparisons),
		table.Label("family", "Family"),
		table.Number("nodes", "Nodes"),
		table.Number("instances", "Instances"),
		table.Number("gap_mean_percent", "Gap, %"))
	for _, c := range comparisons {
		for _, course := range c.sizeCourses() {
			for _, size := range course.sizes {
				t.AddRow(NameCell(c.variant), NameCell(c.baseline), table.Text(course.family),
					table.Whole(size.nodes), table.Whole(len(size.gaps)), table.Percent(size.mean(), 3))
			}
			if course.hasSeveralSizes() {
				t.Omit = table.Terminal
			}
		}
	}
	return t
}
