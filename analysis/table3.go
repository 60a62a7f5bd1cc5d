package analysis

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/table"
)

const needsPair = "mpo, and mdm-grasp-rc with same_time_as it"

func (s *study) pairProtocol() string {
	mpo, baseline, _ := s.equalTimePair()
	changed := slices.Concat(departures(mpo), departures(baseline))
	slices.Sort(changed)
	return s.protocol(3, slices.Compact(changed))
}

func table3(s *study) (made section) {
	mpo, baseline, found := s.equalTimePair()
	if !found {
		return needs("Table 3", needsPair)
	}
	for _, v := range s.views() {
		pairings := s.pairings(v)
		means, bests := outcomes(pairings)
		made.tables = append(made.tables, table3In(s, v, pairings))
		made.findings = append(made.findings, fmt.Sprintf("%s, %s: MPO's mean is %s; its best is %s.",
			v.title(), plural(len(pairings), "instance"), means, bests))
	}
	made.tables = append(made.tables, speedTable(s)...)
	made.figures = slices.Concat(speedFigure(s), gainFigure(s), againstPaperFigure(s),
		convergenceFigure(s, []records.Variant{mpo, baseline}))
	return made
}

func table3In(s *study, v view, pairings []pairing) table.Table {
	method := []string{"best", "Best", "mean", "Mean", "dev_best_percent", "Δbest", "dev_mean_percent", "Δmean"}
	t := table.Table{
		Name:    "table3-" + v.name,
		Caption: fmt.Sprintf("Table 3. MDM-GRASP-RC and MPO at equal CPU time. %s (%s).", v.caption(), s.pairProtocol()),
		Columns: slices.Concat(instanceColumn, columns("", "", "pairs", "", "mean_seconds", "Time s"),
			columns("MDM-GRASP-RC", "mdm_", method...), columns("MPO", "mpo_", method...), columns("", "", "break_even_iterations", "Break-even"),
			columns("Paper MDM", "paper_mdm_", method[:4]...), columns("Paper MPO", "paper_mpo_", method[:4]...), columns("Paper", "paper_", "mean_seconds", "Time s"),
			columns("Reference", "", "star", "Star")),
		Notes: []string{"Δ is the percentage above the better method. Break-even is the number of iterations at which the baseline's mean reaches MPO's. " +
			"Star is the cheapest star, which is no result of either method. Engine: " + s.engines() + "."},
	}
	cutShort := 0
	for _, d := range pairings {
		cells := func(own, other []float64) []table.Cell {
			return []table.Cell{
				boldIf(least(own) < least(other), exact(least(own))), boldIf(mean(own) < mean(other), meanCost(mean(own))),
				fixed(max(0, gap(least(own), least(other))), 2), fixed(max(0, gap(mean(own), mean(other))), 2),
			}
		}
		paper, star := published(3, d.instance, ""), none
		for _, variant := range s.withAlgorithm("star") {
			star = least(collect(s.runs(d.instance, variant), cost))
		}
		t.Rows = append(t.Rows, slices.Concat(
			[]table.Cell{text(d.instance.Name), whole(len(d.mpo)), fixed(mean(d.seconds), 2)}, cells(d.baseline, d.mpo), cells(d.mpo, d.baseline),
			[]table.Cell{
				text(s.breakEven(d.instance, v)), exact(paper.get("mdm_best")), meanCost(paper.get("mdm_mean")),
				exact(paper.get("mpo_best")), meanCost(paper.get("mpo_mean")), fixed(paper.get("mean_seconds"), 2), exact(star),
			}))
		cutShort += d.cutShort
	}
	t.Notes = append(t.Notes, s.viewNotes(v)...)
	if cutShort > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("In %s the baseline ended before its budget on this clock, and counts with its last cost.", plural(cutShort, "run")))
	}
	if s.lacksTraces() {
		t.Notes = append(t.Notes, "Some traces are missing from traces.csv: the break-even, and the views that read a trace, leave those runs out.")
	}
	t.Notes = append(t.Notes, s.mixtures()...)
	return t
}
