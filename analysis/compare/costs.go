package compare

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// Costs returns the section of each variant's mean cost in each group of instances.
func Costs(s *study.Study) (made render.Section) {
	groups := lists.GroupBy(study.ByFamily(s.Instances), study.Group)
	t := costTable(s, groups, func(row render.Row, members []records.Instance) {
		seconds := lists.Collect(s.Contenders(), func(v study.Variant) float64 {
			return meanOver(members, func(in records.Instance) float64 { return meanSeconds(s.Solved(in, v)) })
		})
		row.Label("group", "Group", render.Text(study.Group(members[0])))
		row.Number("instances", "Instances", render.Whole(len(members)))
		addMeanSeconds(row, s, render.Fixed(study.Mean(seconds), 1))
	})
	t.Name = "costs-by-group"
	t.Caption = fmt.Sprintf("Mean cost in each group of instances (%s).", s.Scope())
	made.AddTables(t)
	return made
}

func instanceCostTable(s *study.Study) render.Table {
	eachAlone := slices.Collect(slices.Chunk(study.ByFamily(s.Instances), 1))
	t := costTable(s, eachAlone, func(row render.Row, one []records.Instance) {
		AddInstance(row, one[0])
	})
	t.Name = "costs"
	t.Caption = fmt.Sprintf("Mean cost on each instance (%s).", s.Scope())
	return t
}

// partialMark follows a mean of only some of the runs.
const partialMark = "*"

// costTable has a row for each group, which a function opens. Then come each variant's mean cost,
// and the lower bound if any run gave one.
func costTable(
	s *study.Study, groups [][]records.Instance, open func(render.Row, []records.Instance),
) (t render.Table) {
	// The solution that comes with the bound is a by-product.
	searches := func(v study.Variant) bool { return v.Algorithm != "lower-bound" }
	variants := lists.Filter(s.Variants, searches)
	hasBounds := slices.ContainsFunc(s.Runs, func(run *records.Run) bool { return run.Bound != "" })
	for _, members := range groups {
		row := t.AddRow()
		open(row, members)
		sides := lists.Collect(variants, func(v study.Variant) study.Side {
			return groupSide(s, members, v)
		})
		best := bestOf(sides)
		for i, side := range sides {
			cell := render.MeanCost(side.Mean()).BoldIf(side.Compare(best) == 0 && len(sides) > 1)
			if side.Failures > 0 && cell.Text != "" {
				cell.Suffix = partialMark
				t.AddNotes("A mean with " + partialMark + " leaves out runs without a solution. " +
					"It is never the best beside a variant with fewer such runs.")
			}
			row.Number("mean:"+variants[i].String(), variants[i].Title, cell)
		}
		if hasBounds {
			bound := meanOver(members, func(in records.Instance) float64 { return bestBound(s, in) })
			row.Number("lower_bound", "Lower bound", render.MeanCost(bound))
			row.Number("gap_percent", "Gap, %", render.Fixed(-study.Gap(bound, best.Mean()), 1))
			t.AddNotes("The gap is the share of the lowest mean that the bound does not account for.")
		}
	}
	if study.Count(s.Runs, records.NoSolution) > 0 {
		t.AddNotes("A dash marks a method without a solution, such as the star where none is feasible.")
	}
	return t
}

// groupSide counts each instance with its mean cost, so that all weigh alike. Its mean is None if
// one of them has no solved run.
func groupSide(s *study.Study, members []records.Instance, v study.Variant) (all study.Side) {
	for _, in := range members {
		side := s.Side(in, v)
		all.Costs = append(all.Costs, side.Mean())
		all.Failures += side.Failures
		all.Attempts += side.Attempts
	}
	return all
}

// bestOf returns the best of the sides whose mean is known, or an empty one.
func bestOf(sides []study.Side) study.Side {
	known := lists.Filter(sides, func(side study.Side) bool { return !math.IsNaN(side.Mean()) })
	if known == nil {
		return study.Side{}
	}
	return slices.MinFunc(known, study.Side.Compare)
}

func meanOver(instances []records.Instance, value func(records.Instance) float64) float64 {
	return study.Mean(lists.Collect(instances, value))
}

// bestBound returns the highest lower bound that any run gave, or None.
func bestBound(s *study.Study, in records.Instance) float64 {
	var bounds []float64
	for _, v := range s.Variants {
		for _, run := range s.Solved(in, v) {
			if run.Bound != "" {
				bounds = append(bounds, run.Bound.Float())
			}
		}
	}
	return study.Most(bounds)
}
