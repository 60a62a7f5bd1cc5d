package analysis

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/table"
	"github.com/twopath/twopath/internal/report/stats"
)

// targets are the instance's, or else those in the variants' budgets, highest first.
func (s *study) targets(in records.Instance) []float64 {
	targets := slices.Clone(in.Targets)
	for _, v := range s.contenders() {
		if own := records.Amount(v.Settings["target"]); own != "" && in.Targets == nil {
			targets = append(targets, own.Float())
		}
	}
	slices.Sort(targets)
	slices.Reverse(targets)
	return slices.Compact(targets)
}

func (s *study) hasTargets() bool {
	return slices.ContainsFunc(s.Instances, func(in records.Instance) bool { return len(s.targets(in)) > 0 })
}

// race is the times of some variants to one target on one instance.
type race struct {
	*study
	instance records.Instance
	target   float64
	variants []records.Variant
}

// times counts a failed run as one that never reaches the target.
func (r race) times(v records.Variant, c clock) (t stats.Times) {
	const resolution = 1e-6
	for _, seed := range r.seeds {
		run, found := r.Run(records.Key{Instance: r.instance.Name, Variant: v.Name, Seed: seed})
		points := append(slices.Clip(run.Trace), run.Point)
		if at := slices.IndexFunc(points, func(p records.Point) bool { return p.Cost.Float() <= r.target }); at >= 0 {
			t.Reached = append(t.Reached, max(resolution, c.seconds(run, points[at])))
		} else if found {
			t.Capped = append(t.Capped, max(resolution, c.seconds(run, run.Point)))
		}
	}
	slices.Sort(t.Reached)
	slices.Sort(t.Capped)
	return t
}

func timeToTarget(s *study) (made section) {
	if !s.hasTargets() {
		return needs("time-to-target plot", "targets")
	}
	setting := slices.Concat(instanceColumn, columns("", "", "target", "Target"), []table.Column{label("clock", "Clock"), label("variant", "Variant")})
	summary := table.Table{
		Name: "ttt", Caption: fmt.Sprintf("Time to target, and its shifted-exponential fit (%s).", s.scope()),
		Columns: slices.Concat(setting, columns("", "", "runs", "Runs", "capped", "Capped", "median_seconds", "Median s"),
			columns("Fit", "fit_", "shift_seconds", "Shift μ, s", "scale_seconds", "Scale λ, s"), []table.Column{{Key: "fit_through", Group: "Fit", Title: "Quartiles of", Left: true}}),
		Notes: append([]string{"A capped run stopped before the target, and stays in the count. The fit is the line through the quartiles of the Q–Q plot; " +
			"where the upper one is capped it takes those of the runs that reached the target."}, s.mixtures()...),
	}
	first := table.Table{
		Name: "ttt-first", Caption: fmt.Sprintf("The probability that a variant reaches the target before another, over all pairs of their runs (%s).", s.scope()),
		Columns: slices.Concat(setting, []table.Column{label("other", "Other")}, columns("Probability", "p_", "variant_first", "Variant first", "other_first", "Other first", "undecided", "Undecided")),
		Notes:   []string{"A pair is undecided if a cap ended one run before either had reached the target."},
	}
	if len(s.seeds) < 100 {
		summary.Notes = append(summary.Notes, fmt.Sprintf("Narrowed: a time-to-target plot wants 100 seeds or more, and this has %d.", len(s.seeds)))
	}
	for _, in := range s.Instances {
		variants := slices.DeleteFunc(s.contenders(), func(v records.Variant) bool { return len(s.runs(in, v)) == 0 })
		for _, target := range s.targets(in) {
			r := race{s, in, target, variants}
			r.addRows(&summary, &first)
			made.figures = slices.Concat(made.figures, tttFigure(r), quantileFigure(r))
		}
	}
	if made.tables = []table.Table{summary}; first.Rows != nil {
		made.tables = append(made.tables, first)
	}
	return made
}

func (r race) addRows(summary, first *table.Table) {
	for _, c := range r.clocks(r.variants...) {
		for i, v := range r.variants {
			setting := []table.Cell{text(r.instance.Name), exact(r.target), text(string(c)), text(v.Name)}
			t, median, fitCells := r.times(v, c), none, make([]table.Cell, 3)
			if len(t.Reached) > t.Runs()/2 {
				median = (t.Reached[(t.Runs()-1)/2] + t.Reached[t.Runs()/2]) / 2
			}
			if fit, ok := t.Fit(); ok {
				fitCells = []table.Cell{fixed(fit.Shift, 3), fixed(fit.Scale, 3), text(map[bool]string{true: "reached", false: "all"}[fit.Partial])}
			}
			summary.Rows = append(summary.Rows, slices.Concat(setting, []table.Cell{whole(t.Runs()), whole(len(t.Capped)), fixed(median, 3)}, fitCells))
			for _, other := range r.variants[i+1:] {
				ahead, behind := t.Before(r.times(other, c)), r.times(other, c).Before(t)
				first.Rows = append(first.Rows, slices.Concat(setting, []table.Cell{text(other.Name), fixed(ahead, 3), fixed(behind, 3), fixed(1-ahead-behind, 3)}))
			}
		}
	}
}

// paperTimes returns the race of the paper's Figure 1(b), MPO first, or nil if the study lacks it.
func paperTimes(s *study) *race {
	mpo, baseline := s.withAlgorithm("mpo"), s.withAlgorithm("mdm-grasp-rc")
	for _, in := range s.Instances {
		if in.Generated && in.Name == "a100-1" && slices.Contains(s.targets(in), 675) && len(mpo) > 0 && len(baseline) > 0 {
			return &race{s, in, 675, []records.Variant{mpo[0], baseline[0]}}
		}
	}
	return nil
}
