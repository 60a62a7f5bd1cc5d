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

// Comparison is each variant against the baseline, and all against each other.
func Comparison(s *report.Study) render.Section {
	made := render.Section{Tables: []table.Table{instanceCostTable(s)}}
	variants := s.Contenders()
	if r, ok := rankVariants(s); ok {
		made.Tables = append(made.Tables, r.table())
		made.AddFigures(r.figure(), profileFigure(variants, r.means))
	}
	if matches := matchesOn(s, s.Instances); matches != nil {
		made.Tables = append(made.Tables, verdictTable(s))
		for _, m := range matches {
			made.Findings = append(made.Findings, m.sentence(s))
		}
	}
	made.AddFigures(ConvergenceFigure(s, variants))
	return made
}
