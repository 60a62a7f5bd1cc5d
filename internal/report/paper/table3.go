package paper

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/compare"
	"github.com/twopath/twopath/internal/report/render"
	"github.com/twopath/twopath/internal/report/render/table"
)

const needsPair = "mpo, and mdm-grasp-rc with same_time_as it"

func (s study) table3() (made render.Section) {
	if _, _, found := s.equalTimePair(); !found {
		return render.Unavailable("Table 3", needsPair)
	}
	for _, v := range s.shownViews() {
		pairings := s.pairings(v)
		means, bests := outcomes(pairings)
		made.Tables = append(made.Tables, s.table3In(v, pairings))
		made.Findings = append(made.Findings, fmt.Sprintf(
			"%s, %s: MPO's mean is %s; its best is %s.%s",
			v.Title, report.Plural(len(pairings), "instance"), means, bests, s.marginSentence(v)))
	}
	made.Tables = append(made.Tables, s.speedTable()...)
	made.AddFigures(s.gainFigure(), s.stepFigure(), s.speedFigure(), s.againstPaperFigure())
	return made
}

func (s study) table3In(v view, pairings []pairing) table.Table {
	t := table.Table{
		Name: "table3-" + v.Name,
		Caption: fmt.Sprintf("Table 3. MDM-GRASP-RC and MPO at equal time. %s (%s).",
			v.Title, s.pairProtocol()),
	}
	addTable3Columns(&t, s.names())
	for _, p := range pairings {
		t.AddRow(s.table3Row(v, p)...)
	}
	t.Print = s.table3AsPrinted(t, pairings)
	t.AddNotes("Δ is the percentage above the better method. Break-even is the number of " +
		"iterations at which the baseline's mean reaches MPO's. Star is the cheapest star, " +
		"which is no result of either method.")
	t.AddNotes(s.breakEvenSummary(v), s.engineNote())
	mpo, baseline, _ := s.equalTimePair()
	t.AddNotes(s.ClockNote(mpo, baseline)...)
	t.AddNotes(s.viewNotes(v)...)
	t.AddNotes(s.otherPairsNote()...)
	t.AddNotes(s.failureNote()...)
	if s.LacksTraces() {
		t.AddNotes("Some traces are missing from traces.csv: the break-even, and any view " +
			"that needs the trace, leave those runs out.")
	}
	t.AddNotes(s.Mixtures()...)
	return t
}

var (
	bestAndMean        = []table.Column{table.Number("best", "Best"), table.Number("mean", "Mean")}
	costsAndDeviations = slices.Concat(bestAndMean, []table.Column{
		table.Number("dev_best_percent", "Δbest"), table.Number("dev_mean_percent", "Δmean"),
	})
)

func (s study) table3AsPrinted(whole table.Table, pairings []pairing) *table.Table {
	t := &table.Table{Caption: whole.Caption + " Δ is the percentage above the better method."}
	t.AddColumns(compare.InstanceColumn)
	t.AddGroup("Overall", "", bestAndMean...)
	t.AddColumns(table.Number("", "Time s"))
	t.AddGroup(s.names().baseline, "", costsAndDeviations...)
	t.AddGroup(s.names().mpo, "", costsAndDeviations...)
	for _, p := range pairings {
		t.AddRow(slices.Concat([]table.Cell{
			table.Text(p.instance.Name),
			table.Exact(report.Least(slices.Concat(p.mpo, p.baseline))),
			table.MeanCost(min(report.Mean(p.mpo), report.Mean(p.baseline))),
			table.Fixed(report.Mean(p.seconds), 2),
		}, p.methodCells())...)
	}
	return t
}

func addTable3Columns(t *table.Table, names pairNames) {
	time := table.Number("mean_seconds", "Time s")
	t.AddColumns(compare.InstanceColumn, table.Number("pairs", ""), time)
	t.AddGroup(names.baseline, "mdm_", costsAndDeviations...)
	t.AddGroup(names.mpo, "mpo_", costsAndDeviations...)
	t.AddColumns(table.Number("break_even_iterations", "Break-even"))
	t.Fold()
	t.AddGroup("Paper MDM", "paper_mdm_", bestAndMean...)
	t.AddGroup("Paper MPO", "paper_mpo_", bestAndMean...)
	t.AddGroup("Paper", "paper_", time)
	t.AddGroup("Reference", "", table.Number("star", "Star"))
}

func (s study) table3Row(v view, p pairing) []table.Cell {
	printed := s.paper.rowOn(3, p.instance)
	return slices.Concat(
		[]table.Cell{
			table.Text(p.instance.Name),
			table.Whole(len(p.mpo)),
			table.Fixed(report.Mean(p.seconds), 2),
		},
		p.methodCells(),
		[]table.Cell{
			table.Text(s.breakEven(p.instance, v).String()),
			table.Exact(printed.get("mdm_best")),
			table.MeanCost(printed.get("mdm_mean")),
			table.Exact(printed.get("mpo_best")),
			table.MeanCost(printed.get("mpo_mean")),
			table.Fixed(printed.get("mean_seconds"), 2),
			table.Exact(s.starCost(p.instance)),
		})
}

// methodCells are those of the baseline, and then those of MPO.
func (p pairing) methodCells() []table.Cell {
	bests, means := p.order(report.Least), p.order(report.Mean)
	return slices.Concat(
		methodCells(p.baseline, p.mpo, bests > 0, means > 0),
		methodCells(p.mpo, p.baseline, bests < 0, means < 0))
}

// methodCells are one method's best and mean, and how far each lies above the other method's.
func methodCells(own, other []float64, hasBetterBest, hasBetterMean bool) []table.Cell {
	best, otherBest := report.Least(own), report.Least(other)
	mean, otherMean := report.Mean(own), report.Mean(other)
	return []table.Cell{
		table.Exact(best).BoldIf(hasBetterBest),
		table.MeanCost(mean).BoldIf(hasBetterMean),
		table.Fixed(max(0, report.Gap(best, otherBest)), 2),
		table.Fixed(max(0, report.Gap(mean, otherMean)), 2),
	}
}

func (s study) starCost(in records.Instance) float64 {
	cost := report.None
	for _, v := range s.WithAlgorithm("star") {
		cost = report.Least(report.Costs(s.Sample(in, v)))
	}
	return cost
}
