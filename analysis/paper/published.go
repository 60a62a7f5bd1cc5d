package paper

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// Published sets each variant's mean costs beside the lowest that the paper prints.
func (p *Paper) Published(s *report.Study) render.Section {
	instances := report.Filter(s.Instances, func(in records.Instance) bool {
		return p.rowOn(3, in) != nil
	})
	if instances == nil {
		return render.Unavailable("comparison with the published costs", "the paper's instances")
	}
	t := table.Table{
		Name: "published",
		Caption: fmt.Sprintf("Each variant's mean cost against the best cost in the paper's "+
			"Tables 2 and 3 (%s).", s.Scope()),
	}
	t.AddColumns(table.Label("variant", "Variant"), table.Number("instances", "Instances"))
	t.AddColumns(compare.TallyColumns...)
	t.AddColumns(table.Number("gap_mean_percent", "Mean gap, %"))
	var findings []string
	for _, v := range s.Contenders() {
		outcomes, gap := p.againstPublished(s, instances, v)
		cells := []table.Cell{compare.NameCell(v), table.Whole(outcomes.Total())}
		cells = append(cells, compare.TallyCells(outcomes)...)
		t.AddRow(append(cells, table.Percent(gap, 2))...)
		if 2*outcomes.Wins > outcomes.Total() {
			findings = append(findings, fmt.Sprintf("The mean cost of %s lies below the best cost "+
				"that the paper prints on %d of %s (mean gap %s%%), at another budget.",
				v.Name, outcomes.Wins, report.Plural(outcomes.Total(), "instance"),
				table.Percent(gap, 2).Signed()))
		}
	}
	t.Explain("The paper's figure is the best of all its runs on the instance, by either method. A " +
		"win is a mean below that. The paper's runs had other budgets, so this compares costs, and " +
		"not methods at equal time.")
	return render.Section{Tables: []table.Table{t}, Findings: findings}
}

func (p *Paper) againstPublished(
	s *report.Study, instances []records.Instance, v records.Variant,
) (outcomes report.Tally, meanGap float64) {
	var gaps []float64
	for _, in := range instances {
		mean := report.Mean(report.Costs(s.Sample(in, v)))
		published := p.bestPrinted(in)
		outcomes.Add(mean, published)
		gaps = append(gaps, report.Gap(mean, published))
	}
	return outcomes, report.Mean(report.Known(gaps))
}

func (p *Paper) bestPrinted(in records.Instance) float64 {
	ofTable2 := report.Collect(rowsOn(in, p.tables[2]), func(r row) float64 { return r.get("best") })
	return slices.Min(append(ofTable2, p.rowOn(3, in).get("best_of_both")))
}
