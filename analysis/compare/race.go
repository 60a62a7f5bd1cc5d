package compare

import (
	"slices"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
)

// Race is the times of some variants to one target on one instance, on one clock.
type Race struct {
	Study    *study.Study
	Instance records.Instance
	Target   float64
	Variants []study.Variant
	Timing   study.Timing
	// Key tells its figures' files from those of other races.
	Key string
	// Printed is nil unless a paper has a figure of this race.
	Printed *PrintedRace
}

// PrintedRace is a paper's own figure of a race, with the point that it reads off it.
type PrintedRace struct {
	// Name is that of our figure's files, and Title is such as "Figure 1(a)".
	Name, Title string
	Seconds     float64
	// Shares has, by a variant's Name, the share of its runs that have reached the target by then.
	Shares map[string]float64
}

// Races returns one for each instance and target, on the runs' own clock. Its variants are the
// contenders that ran on the instance and whose times are known.
func Races(s *study.Study) (all []Race) {
	for _, in := range s.Instances {
		entrants := lists.Filter(s.Contenders(), func(v study.Variant) bool {
			return hasTimes(s, in, v) || s.Side(in, v).FailureShare() == 1
		})
		for _, target := range s.Targets(in) {
			r := Race{Study: s, Instance: in, Target: target, Variants: entrants, Timing: s.OwnTiming()}
			r.Key = safe.FileName(in.Name + "-" + r.targetText())
			all = append(all, r)
		}
	}
	return all
}

// Times returns each run's time to the target, or the time at which it was stopped.
func (r Race) Times(v study.Variant) (t stats.Times) {
	reachesTarget := func(p records.Point) bool { return p.Cost.Float() <= r.Target }
	for _, run := range r.Study.Attempts(r.Instance, v) {
		// A logarithmic axis has no place for zero.
		seconds := func(p records.Point) float64 { return max(records.Resolution, r.Timing.Clock(run, p)) }
		switch first, reached := lists.Find(study.Points(run), reachesTarget); {
		case run.Status == records.Failed:
			t.Failed++
		case reached:
			t.Reached = append(t.Reached, seconds(first))
			t.AtMost = t.AtMost || study.OnlyEndIsKnown(run)
		default:
			t.Capped = append(t.Capped, seconds(run.Point))
		}
	}
	slices.Sort(t.Reached)
	slices.Sort(t.Capped)
	return t
}

func (r Race) targetText() string { return render.Exact(r.Target).Text }
