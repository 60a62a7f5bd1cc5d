package compare

import (
	"slices"

	"github.com/twopath/twopath/analysis/render/table"
	"github.com/twopath/twopath/analysis/stats"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
)

// Race is the times of some variants to one target on one instance.
type Race struct {
	Study    *report.Study
	Instance records.Instance
	Target   float64
	Variants []records.Variant
	// Printed is nil unless a paper has a figure of this race.
	Printed *PrintedRace
}

// PrintedRace is what a paper reads off its own figure of a race.
type PrintedRace struct {
	// Figure is such as "Figure 1(a)".
	Figure  string
	Seconds float64
	// Shares has, by a variant's name, the share of its runs that have reached the target by then.
	Shares map[string]float64
}

// Timings are the views in which all the variants can be compared, with the runs' own first.
func (r Race) Timings() []report.Timing {
	timings := []report.Timing{r.Study.OwnTiming()}
	if reference, exists := r.Study.ReferenceTiming(r.Variants...); exists {
		timings = append(timings, reference)
	}
	return timings
}

// Times has each run's time to the target, or the time at which it was stopped, on one clock.
func (r Race) Times(v records.Variant, c report.Clock) (t stats.Times) {
	reachesTarget := func(p records.Point) bool { return p.Cost.Float() <= r.Target }
	for _, run := range r.Study.Attempts(r.Instance, v) {
		// A logarithmic axis has no place for zero.
		seconds := func(p records.Point) float64 { return max(records.Resolution, c.Seconds(run, p)) }
		points := report.Points(run)
		switch at := slices.IndexFunc(points, reachesTarget); {
		case run.Status == records.Failed:
			t.Failed++
		case at < 0:
			t.Capped = append(t.Capped, seconds(run.Point))
		default:
			t.Reached = append(t.Reached, seconds(points[at]))
			t.AtMost = t.AtMost || report.OnlyEndIsKnown(run)
		}
	}
	slices.Sort(t.Reached)
	slices.Sort(t.Capped)
	return t
}

func (r Race) targetText() string { return table.Exact(r.Target).Text }

func (r Race) fileName(prefix string) string {
	return prefix + "-" + safe.FileName(r.Instance.Name+"-"+r.targetText())
}

// Races has one for each instance and target, among the contenders that ran on the instance and
// whose times are known.
func Races(s *report.Study) (all []Race) {
	for _, in := range s.Instances {
		entrants := report.Filter(s.Contenders(), func(v records.Variant) bool {
			standing := s.Standing(in, v)
			return hasTimes(s, in, v) || standing.Solved == nil && standing.Attempts > 0
		})
		for _, target := range s.Targets(in) {
			all = append(all, Race{Study: s, Instance: in, Target: target, Variants: entrants})
		}
	}
	return all
}
