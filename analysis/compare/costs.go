package compare

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// Costs is each variant's mean cost in each group of instances.
func Costs(s *report.Study) render.Section {
	t := table.Table{
		Name:    "costs-by-group",
		Caption: fmt.Sprintf("Mean cost in each group of instances (%s).", s.Scope()),
	}
	t.AddColumns(
		table.Label("group", "Group"),
		table.Number("instances", "Instances"),
		timeColumn(s))
	costs := newCostColumns(s)
	costs.addTo(&t)
	for _, members := range report.GroupBy(byFamily(s), report.Group) {
		seconds := report.Collect(s.Contenders(), func(v records.Variant) float64 {
			return meanOfMeans(s, members, v, report.Seconds)
		})
		row := []table.Cell{
			table.Text(report.Group(members[0])),
			table.Whole(len(members)),
			table.Fixed(report.Mean(seconds), 1),
		}
		t.AddRow(append(row, costs.cells(members...)...)...)
	}
	return render.Section{Tables: []table.Table{t}}
}

func instanceCostTable(s *report.Study) table.Table {
	t := table.Table{
		Name:    "costs",
		Caption: fmt.Sprintf("Mean cost on each instance (%s).", s.Scope()),
	}
	t.AddColumns(InstanceColumn)
	costs := newCostColumns(s)
	costs.addTo(&t)
	for _, in := range byFamily(s) {
		t.AddRow(append([]table.Cell{table.Text(in.Name)}, costs.cells(in)...)...)
	}
	return t
}

func byFamily(s *report.Study) []records.Instance {
	return slices.Concat(report.GroupBy(s.Instances, report.Family)...)
}

// meanOfMeans weighs the instances alike. It is None if one of them has no solved run.
func meanOfMeans(
	s *report.Study, instances []records.Instance, v records.Variant,
	values func([]records.Run) []float64,
) float64 {
	return report.Mean(report.Collect(instances, func(in records.Instance) float64 {
		return report.Mean(values(s.Sample(in, v)))
	}))
}

// costColumns are a mean cost for each variant, and the lower bound if any run gave one.
type costColumns struct {
	study     *report.Study
	variants  []records.Variant
	hasBounds bool
}

func newCostColumns(s *report.Study) costColumns {
	// The solution that comes with the bound is a by-product.
	searches := func(v records.Variant) bool { return v.Algorithm != "lower-bound" }
	return costColumns{
		study:     s,
		variants:  report.Filter(s.Variants, searches),
		hasBounds: slices.ContainsFunc(s.Runs, func(run records.Run) bool { return run.Bound != "" }),
	}
}

func (c costColumns) addTo(t *table.Table) {
	for _, v := range c.variants {
		t.AddColumns(table.Number("mean:"+v.Name, v.Shown()))
	}
	if c.hasBounds {
		t.AddColumns(table.Number("lower_bound", "Lower bound"), table.Number("gap_percent", "Gap, %"))
		t.Explain("The gap is the share of the lowest mean that the bound does not account for.")
	}
	if report.Count(c.study.Runs, records.NoSolution) > 0 {
		t.Explain("A dash marks a method without a solution, such as the star where none is " +
			"feasible.")
	}
	if slices.ContainsFunc(c.variants, c.hasPartialMeans) {
		t.Explain("A mean with " + partialMark + " leaves out runs without a solution. " +
			"It is never the best beside a variant with fewer such runs.")
	}
}

// partialMark follows a mean of only some of the runs.
const partialMark = "*"

func (c costColumns) hasPartialMeans(v records.Variant) bool {
	return slices.ContainsFunc(c.study.Instances, func(in records.Instance) bool {
		standing := c.study.Standing(in, v)
		return standing.Failures > 0 && standing.Solved != nil
	})
}

// meanCost is a variant's over some instances.
type meanCost struct{ cost, failureShare float64 }

func (c costColumns) meanCost(instances []records.Instance, v records.Variant) meanCost {
	shares := report.Collect(instances, func(in records.Instance) float64 {
		return c.study.Standing(in, v).FailureShare()
	})
	return meanCost{meanOfMeans(c.study, instances, v, report.Costs), report.Mean(shares)}
}

// bestOf is the lowest cost among the known means with the fewest failures.
func bestOf(means []meanCost) meanCost {
	known := report.Filter(means, func(m meanCost) bool { return !math.IsNaN(m.cost) })
	if known == nil {
		return meanCost{cost: report.None}
	}
	return slices.MinFunc(known, func(a, b meanCost) int {
		return cmp.Or(cmp.Compare(a.failureShare, b.failureShare), cmp.Compare(a.cost, b.cost))
	})
}

func (c costColumns) cells(instances ...records.Instance) (cells []table.Cell) {
	means := report.Collect(c.variants, func(v records.Variant) meanCost {
		return c.meanCost(instances, v)
	})
	best := bestOf(means)
	for _, mean := range means {
		cell := table.MeanCost(mean.cost).BoldIf(mean == best && len(means) > 1)
		if mean.failureShare > 0 && cell.Text != "" {
			cell.Suffix = partialMark
		}
		cells = append(cells, cell)
	}
	if c.hasBounds {
		bound := report.Mean(report.Collect(instances, func(in records.Instance) float64 {
			return bestBound(c.study, in)
		}))
		cells = append(cells, table.MeanCost(bound), table.Fixed(-report.Gap(bound, best.cost), 1))
	}
	return cells
}

// bestBound is the highest lower bound that any run gave, or None.
func bestBound(s *report.Study, in records.Instance) float64 {
	var bounds []float64
	for _, v := range s.Variants {
		for _, run := range s.Sample(in, v) {
			if run.Bound != "" {
				bounds = append(bounds, run.Bound.Float())
			}
		}
	}
	return report.Most(bounds)
}
