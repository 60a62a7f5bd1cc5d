package paper

import (
	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/internal/records"
)

// pairNames head the columns and legends of MPO and its baseline.
type pairNames struct{ mpo, baseline string }

// paperNames stand over the published figures, and over ours unless a variant has a label.
var paperNames = pairNames{mpo: "MPO", baseline: "MDM-GRASP-RC"}

func (s study) names() pairNames { return s.labelsOr(paperNames) }

// namesIn are those for a figure's legend, where a label may need shortening.
func (s study) namesIn(f *chart.Figure) pairNames {
	names := s.names()
	return pairNames{f.Short(names.mpo, chart.InLegend), f.Short(names.baseline, chart.InLegend)}
}

func (s study) labelsOr(plain pairNames) pairNames {
	return pairNames{labelOr(s.pair.mpo, plain.mpo), labelOr(s.pair.baseline, plain.baseline)}
}

func labelOr(v records.Variant, plain string) string {
	if v.Label == "" {
		return plain
	}
	return v.Shown()
}
