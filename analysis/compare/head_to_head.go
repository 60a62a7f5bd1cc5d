package compare

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// Contest is two sides on some instances, as the tables show them. Any two methods get the paper's
// Tables 3 and 4 from it.
type Contest struct {
	Variant, Baseline Heading
	Matches           []study.Match
	// AddMore adds the cells that follow the variant's costs in a row of [HeadToHead].
	AddMore func(row render.Row, m study.Match)
}

// Heading has a Title for people, and the Prefix of a side's keys in CSV.
type Heading struct{ Title, Prefix string }

// Of returns the part of a row that stands under the heading.
func (h Heading) Of(row render.Row) render.Row { return row.Under(h.Title, h.Prefix) }

// HeadToHead returns Table 3: a row for each of the instances that has a match, with the best and
// the mean cost of each side. Contests that have the very same baseline share its columns.
func HeadToHead(instances []records.Instance, contests ...Contest) render.Table {
	t := render.Table{HasPicture: true}
	groups := lists.GroupBy(contests, Contest.baselineIdentity)
	matches := lists.Collect(groups, func(rivals []Contest) []map[string]study.Match {
		return lists.Collect(rivals, Contest.byInstance)
	})
	for _, in := range instances {
		if !slices.ContainsFunc(slices.Concat(matches...), hasMatchOn(in)) {
			continue
		}
		row := t.AddRow()
		AddInstance(row, in)
		for i, rivals := range groups {
			addRivals(row, rivals, lists.Collect(matches[i], func(of map[string]study.Match) study.Match {
				return of[in.Name]
			}))
		}
	}
	return t
}

func hasMatchOn(in records.Instance) func(map[string]study.Match) bool {
	return func(matches map[string]study.Match) bool { return matches[in.Name].Instance.Name != "" }
}

func (c Contest) byInstance() map[string]study.Match {
	matches := map[string]study.Match{}
	for _, m := range c.Matches {
		matches[m.Instance.Name] = m
	}
	return matches
}

// baselineIdentity differs if the baseline has other runs in another contest, as it does where the
// variants ran on other seeds.
func (c Contest) baselineIdentity() string {
	return fmt.Sprint(c.Baseline, lists.Collect(c.Matches, func(m study.Match) string {
		return fmt.Sprint(m.Instance.Name, m.Baseline.Attempts, m.Baseline.Costs)
	}))
}

// addRivals takes the match of each contest on one instance, which is empty where there is none.
func addRivals(row render.Row, rivals []Contest, matches []study.Match) {
	variants := lists.Collect(matches, func(m study.Match) study.Side { return m.Variant })
	AddCosts(rivals[0].Baseline.Of(row), matches[0].Baseline, variants...)
	for i, c := range rivals {
		AddCosts(c.Variant.Of(row), matches[i].Variant, matches[i].Baseline)
		c.AddMore(row, matches[i])
	}
}

// AddCosts adds a side's best and mean cost, each in bold if it beats those of all its rivals.
func AddCosts(row render.Row, own study.Side, rivals ...study.Side) {
	leadsBy := func(measure func(study.Side) float64) bool {
		return !slices.ContainsFunc(rivals, func(rival study.Side) bool {
			return own.CompareBy(measure, rival) >= 0
		})
	}
	row.Number("best", "Best", render.Exact(own.Best()).BoldIf(leadsBy(study.Side.Best)))
	row.Number("mean", "Mean", render.MeanCost(own.Mean()).BoldIf(leadsBy(study.Side.Mean)))
}

func (c Comparison) contest() Contest {
	variant := Heading{Title: c.Variant.Title}
	return Contest{
		Variant:  variant,
		Baseline: Heading{c.Baseline.Title, "baseline_"},
		Matches:  c.Matches,
		AddMore:  func(row render.Row, m study.Match) { addGapAndP(variant.Of(row), m) },
	}
}

func addGapAndP(row render.Row, m study.Match) {
	var p render.Cell
	if hasRuns := m.Variant.Attempts+m.Baseline.Attempts > 0; hasRuns {
		test := TestSeeds(m)
		p = render.PValue(test.P)
		switch {
		case test.Favours < 0:
			p.Prefix = "V " + p.Prefix
		case test.Favours > 0:
			p.Prefix = "B " + p.Prefix
		}
	}
	row.Number("gap_percent", "Gap, %", render.Percent(m.Gap(), 2))
	row.Number("p", "p", p)
}

func headToHeadTable(s *study.Study, comparisons []Comparison) render.Table {
	const mostTerminalCells = 500
	contests := lists.Collect(comparisons, Comparison.contest)
	t := HeadToHead(s.Instances, contests...)
	t.Name = "head-to-head"
	t.Caption = fmt.Sprintf("Best and mean cost on each instance (%s).", s.Scope())
	t.AddNotes("A variant's cost is in bold where it beats the baseline's, and the baseline's where " +
		"it beats all beside it. The gap is the variant's mean cost above the baseline's. " +
		Capitalized(testName(contests)) + " gives p, which favours the variant (V) or the baseline (B). " +
		"That need not be the side with the better mean.")
	t.AddNotes(warningsOf(s, comparisons)...)
	if len(t.Rows)*len(t.Columns) > mostTerminalCells {
		t.Level = render.More
	}

	t.Long = &render.Table{}
	for i, c := range comparisons {
		for _, m := range c.Matches {
			row := t.Long.AddRow()
			AddInstance(row, m.Instance)
			addNames(row, c, nil)
			row.Data("seconds", render.Significant(meanSeconds(m.Variant.Solved), 3))
			addRivals(row, contests[i:i+1], []study.Match{m})
		}
	}
	return t
}
