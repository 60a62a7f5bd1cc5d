package analysis

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/table"
)

func costs(s *study) section { return section{tables: []table.Table{costTable(s, true)}} }

// bound is the best lower bound that any run gave, or NaN.
func (s *study) bound(in records.Instance) float64 {
	best := none
	for _, v := range s.Variants {
		for _, run := range s.runs(in, v) {
			if run.Bound != "" && (math.IsNaN(best) || run.Bound.Float() > best) {
				best = run.Bound.Float()
			}
		}
	}
	return best
}

func costTable(s *study, grouped bool) table.Table {
	t := table.Table{Name: "costs", Caption: fmt.Sprintf("Mean cost on each instance (%s).", s.scope()), Columns: slices.Clone(instanceColumn)}
	rowOf := func(in records.Instance) string { return in.Name }
	instances := slices.Concat(groupBy(s.Instances, family)...)
	if grouped {
		rowOf = group
		t.Name, t.Caption = "costs-by-group", fmt.Sprintf("Mean cost in each group of instances (%s).", s.scope())
		t.Columns = slices.Concat([]table.Column{label("group", "Group")}, columns("", "", "instances", "Instances", "mean_seconds", "CPU s"))
	}
	// The solution that comes with the bound is a by-product.
	variants := slices.DeleteFunc(slices.Clone(s.Variants), func(v records.Variant) bool { return v.Algorithm == "lower-bound" })
	for _, v := range variants {
		t.Columns = append(t.Columns, table.Column{Key: "mean:" + v.Name, Title: v.Name})
	}
	bounded := slices.ContainsFunc(s.Runs, func(run records.Run) bool { return run.Bound != "" })
	if bounded {
		t.Columns = append(t.Columns, columns("", "", "lower_bound", "Lower bound", "gap_percent", "Gap, %")...)
		t.Notes = append(t.Notes, "The gap is the share of the lowest mean that the bound does not account for.")
	}
	for _, members := range groupBy(instances, rowOf) {
		over := func(v records.Variant, value func(records.Run) float64) float64 {
			return mean(collect(members, func(in records.Instance) float64 { return mean(collect(s.runs(in, v), value)) }))
		}
		row := []table.Cell{text(rowOf(members[0]))}
		if grouped {
			seconds := collect(s.contenders(), func(v records.Variant) float64 { return over(v, func(run records.Run) float64 { return run.Seconds }) })
			row = append(row, whole(len(members)), fixed(mean(seconds), 1))
		}
		means := collect(variants, func(v records.Variant) float64 { return over(v, cost) })
		lowest := least(slices.DeleteFunc(slices.Clone(means), math.IsNaN))
		row = append(row, collect(means, func(x float64) table.Cell { return boldIf(x == lowest && len(means) > 1, meanCost(x)) })...)
		if bound := mean(collect(members, s.bound)); bounded {
			row = append(row, meanCost(bound), fixed(-gap(bound, lowest), 1))
		}
		t.Rows = append(t.Rows, row)
	}
	if s.count(records.NoSolution) > 0 {
		t.Notes = append(t.Notes, "A dash marks a method without a solution, such as the star where none is feasible.")
	}
	return t
}
