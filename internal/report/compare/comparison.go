// Package compare makes the parts of a report that suit any variants: verdicts against a baseline,
// ranks, costs, times to a target, and the list of what went wrong. It knows nothing of the paper.
package compare

import (
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render"
	"github.com/twopath/twopath/internal/report/render/table"
)

// level is that of every test here.
const level = 0.05

// InstanceColumn opens most tables.
var InstanceColumn = table.Label("instance", "Instance")

var variantColumn = table.Label("variant", "Variant")

// Comparison is each variant against the baseline, and all against each other.
func Comparison(s *report.Study, known KnownCosts) (made render.Section) {
	if s.IsCombined() {
		made.AddTables(sourcesTable(s))
		made.Findings = sourceWarnings(s)
	}
	made.AddTables(instanceCostTable(s))
	if all := measureAll(s, known); all != nil {
		made.AddTables(statisticsTable(s, all), summaryTable(s, all))
	}
	if r, ok := rankVariants(s); ok {
		made.AddTables(r.table())
		made.AddFigures(r.figure(), r.profileFigure())
	}
	if matches := matchesOn(s, s.Instances); matches != nil {
		made.AddTables(verdictTable(s))
		for _, m := range matches {
			made.Findings = append(made.Findings, m.sentence(s))
		}
	}
	made.AddFigures(ConvergenceFigure(s, s.Contenders()))
	return made
}
