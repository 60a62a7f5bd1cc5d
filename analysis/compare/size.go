package compare

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
)

// This file asks whether a gap depends on the size of the instance. A verdict over all sizes can
// hide that a method wins on the small ones and loses on the large.

// sizeCourse is a comparison's matches within one family, by rising number of nodes.
type sizeCourse struct {
	family string
	sizes  []size
}

// size is the matches on the instances of one number of nodes.
type size []study.Match

func (s size) nodes() int { return s[0].Instance.Nodes }

func (s size) gaps() []float64 { return lists.Collect(s, study.Match.Gap) }

func (s size) differences() []float64 { return lists.Collect(s, study.Match.Difference) }

func (s size) String() string {
	return fmt.Sprintf("%s%% at %d nodes", render.Percent(study.Mean(s.gaps()), 2).Signed(), s.nodes())
}

// sign returns that of the mean difference if it is significant at a level, and else zero.
func (s size) sign(level float64) float64 {
	const fewestInstances = 3
	if len(s) < fewestInstances || stats.MeanTest(s.differences()) >= level {
		return 0
	}
	return math.Copysign(1, study.Mean(s.differences()))
}

func (course sizeCourse) hasSeveralSizes() bool { return len(course.sizes) > 1 }

func (course sizeCourse) instances() string {
	if course.family == study.FromFiles {
		return "the instances from files"
	}
	return "the " + course.family + " instances"
}

// sizeCourses returns one for each family. It leaves out the instances of a plain table, whose
// sizes are unknown.
func (c Comparison) sizeCourses() (courses []sizeCourse) {
	familyOf := func(m study.Match) string { return study.Family(m.Instance) }
	nodesOf := func(m study.Match) int { return m.Instance.Nodes }
	known := lists.Filter(c.Matches, func(m study.Match) bool { return nodesOf(m) > 0 && m.HasGap() })
	slices.SortStableFunc(known, func(a, b study.Match) int { return nodesOf(a) - nodesOf(b) })
	for _, family := range lists.GroupBy(known, familyOf) {
		course := sizeCourse{family: familyOf(family[0])}
		for _, matches := range lists.GroupBy(family, nodesOf) {
			course.sizes = append(course.sizes, matches)
		}
		courses = append(courses, course)
	}
	return courses
}

// trend returns the p-value of a straight line through the differences, against the logarithm of
// the nodes.
func (course sizeCourse) trend() float64 {
	var logsOfNodes, differences []float64
	for _, m := range slices.Concat(course.sizes...) {
		logsOfNodes = append(logsOfNodes, math.Log(float64(m.Instance.Nodes)))
		differences = append(differences, m.Difference())
	}
	return stats.SlopeTest(logsOfNodes, differences)
}

// sentences is empty unless the dependence is clear at a level. Gaps around zero change their sign
// by chance, so a change counts only if the smallest and the largest size each have their own.
func (course sizeCourse) sentences(c Comparison, level float64) []string {
	first, last := course.sizes[0], course.sizes[len(course.sizes)-1]
	var dependence string
	switch {
	case first.sign(level)*last.sign(level) < 0:
		dependence = "changes its sign"
	case course.trend() < level:
		dependence = "has a clear trend"
	default:
		return nil
	}
	return []string{fmt.Sprintf("On %s the gap of %s %s with the size, from %s to %s.",
		course.instances(), c.Variant, dependence, first, last)}
}

func (c Comparison) sizeSentences() (sentences []string) {
	if c.Verdict.isWithheld() || c.open > 0 {
		return nil
	}
	courses := lists.Filter(c.sizeCourses(), sizeCourse.hasSeveralSizes)
	for _, course := range courses {
		// Each family is a further chance for noise to look like a trend.
		sentences = append(sentences, course.sentences(c, level/float64(len(courses)))...)
	}
	return sentences
}

// bySizeTable has no rows unless some family has several sizes.
func bySizeTable(s *study.Study, comparisons []Comparison) render.Table {
	t := render.Table{
		Name: "by-size",
		Caption: fmt.Sprintf("The mean gap to %s, by family and number of nodes (%s).",
			baselineWords(comparisons), s.Scope()),
		Level: render.More,
	}
	hasSeveralSizes := false
	for _, c := range comparisons {
		for _, course := range c.sizeCourses() {
			hasSeveralSizes = hasSeveralSizes || course.hasSeveralSizes()
			for _, size := range course.sizes {
				row := t.AddRow()
				addNames(row, c, comparisons)
				row.Label("family", "Family", render.Text(course.family))
				row.Number("nodes", "Nodes", render.Whole(size.nodes()))
				row.Number("instances", "Instances", render.Whole(len(size)))
				row.Number("gap_mean_percent", "Gap, %", render.Percent(study.Mean(size.gaps()), 3))
			}
		}
	}
	if !hasSeveralSizes {
		return render.Table{}
	}
	t.AddNotes(warningsOf(s, comparisons)...)
	return t
}
