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

const needsPair = "mpo, and mdm-grasp-rc with same_time_as it"

func (s study) table3() (made render.Section) {
	if s.pair == nil {
		return render.Unavailable("Table 3", needsPair)
	}
	v := s.pair.lead()
	caption := "Table 3. " + s.captionIn(v)
	whole := s.wholeTable3(v, caption)
	whole.Omit = table.Terminal
	short := s.shortTable3(v, caption, true)
	short.Omit = table.Page | table.Files
	made.AddTables(whole, short)
	made.Findings = []string{s.outcomeSentence(v)}
	made.AddFigures(s.gainFigure(), s.againstPaperFigure())
	return made
}

// otherViews has a sentence for each, and leaves their tables to the page and the files.
func (s study) otherViews() (made render.Section) {
	if s.pair == nil {
		return made
	}
	for _, v := range s.pair.views[1:] {
		whole := s.wholeTable3(v, s.captionIn(v))
		whole.Omit = table.Terminal | table.Page
		short := s.shortTable3(v, s.captionIn(v), false)
		short.Omit = table.Terminal | table.Files
		made.AddTables(whole, short)
		made.Findings = append(made.Findings, s.outcomeSentence(v))
	}
	made.AddTables(s.speedTable()...)
	made.AddFigures(s.speedFigure())
	return made
}

func (s study) captionIn(v view) string {
	return fmt.Sprintf("MDM-GRASP-RC and MPO %s (%s).", v.Phrase, s.pairProtocol())
}

func (s study) outcomeSentence(v view) string {
	means, bests := outcomes(v.pairings)
	scope := report.Plural(len(v.pairings), "instance")
	if v.leftOut > 0 {
		scope += " without " + report.Plural(v.leftOut, "run")
	}
	significant := report.Plural(significantWins(v.pairings), "significant win")
	return fmt.Sprintf("%s, %s: MPO's mean is %s, with %s; its best is %s.%s",
		v.Title, scope, means, significant, bests, s.marginSentence(v))
}

var (
	costsAndDeviations = slices.Concat(compare.BestAndMean, []table.Column{
		table.Number("dev_best_percent", "Δbest"), table.Number("dev_mean_percent", "Δmean"),
	})
	secondsColumn   = table.Number("mean_seconds", "Time s")
	breakEvenColumn = table.Number("break_even_iterations", "Break-even")
)

const (
	deviationNote = "Δ is the percentage above the better method."
	breakEvenNote = "Break-even is the number of iterations at which the baseline's mean reaches MPO's."
	starNote      = "Star is the cheapest star, which is no result of either method."
)

// wholeTable3 has every column, and is the one that the files hold.
func (s study) wholeTable3(v view, caption string) table.Table {
	t := table.Table{Name: "table3-" + v.Key, Caption: caption}
	t.AddColumns(compare.InstanceColumn, table.Number("pairs", ""), secondsColumn)
	t.AddGroup(s.names().baseline, "mdm_", costsAndDeviations...)
	t.AddGroup(s.names().mpo, "mpo_", costsAndDeviations...)
	t.AddColumns(breakEvenColumn)
	t.Fold()
	t.AddGroup("Paper MDM", "paper_mdm_", compare.BestAndMean...)
	t.AddGroup("Paper MPO", "paper_mpo_", compare.BestAndMean...)
	t.AddGroup("Paper", "paper_", secondsColumn)
	t.AddColumns(table.Number("star", "Star"))
	for _, p := range v.pairings {
		t.AddRow(slices.Concat(
			[]table.Cell{
				table.Text(p.instance.Name), table.Whole(len(p.readings)), table.Fixed(p.meanSeconds(), 2),
			},
			p.methodCells(),
			[]table.Cell{table.Text(v.breakEven(p).String())},
			s.printedCostCells(p.instance),
			[]table.Cell{
				table.Fixed(s.paper.rowOn(3, p.instance).get("mean_seconds"), 2),
				table.Exact(s.starCost(p.instance)),
			})...)
	}
	t.AddNotes(deviationNote, breakEvenNote, starNote)
	t.Print = s.table3AsPrinted(caption, v.pairings)
	if v.kind == paperIterations {
		addFurtherIterations(&t, v)
	}
	t.AddNotes(v.breakEvenSummary(), s.engineNote())
	t.AddNotes(s.table3Notes(v)...)
	return t
}

// addFurtherIterations serves the view whose budget is no time.
func addFurtherIterations(t *table.Table, v view) {
	const time = "The time is that of the baseline's iterations at reference speed."
	t.AddColumns(table.Number("further_iterations", "Further"))
	for i, p := range v.pairings {
		t.Rows[i] = append(t.Rows[i], table.Fixed(p.stepCost(), 0))
	}
	t.AddNotes(time)
	t.Print.Caption += " The baseline has the iterations that the paper's had. " + time
}

// shortTable3 fits a terminal in one piece.
func (s study) shortTable3(v view, caption string, besidePaper bool) table.Table {
	t := table.Table{Name: "table3-" + v.Key, Caption: caption}
	t.AddColumns(compare.InstanceColumn, table.Number("", "Further"))
	t.AddGroup(s.names().baseline, "", compare.BestAndMean...)
	t.AddGroup(s.names().mpo, "", compare.BestAndMean...)
	t.AddColumns(breakEvenColumn)
	t.AddNotes(breakEvenNote)
	if besidePaper {
		t.AddGroup("Paper MDM", "", compare.BestAndMean...)
		t.AddGroup("Paper MPO", "", compare.BestAndMean...)
		t.AddColumns(table.Number("", "Star"))
	}
	for _, p := range v.pairings {
		cells := slices.Concat(
			[]table.Cell{table.Text(p.instance.Name), table.Fixed(p.stepCost(), 0)},
			compare.CostCells(p.baseline, p.mpo),
			compare.CostCells(p.mpo, p.baseline),
			[]table.Cell{table.Text(v.breakEven(p).String())})
		if besidePaper {
			cells = append(cells, s.printedCostCells(p.instance)...)
			cells = append(cells, table.Exact(s.starCost(p.instance)))
		}
		t.AddRow(cells...)
	}
	if v.kind != paperIterations {
		t.AddNotes("Further is about how many iterations the baseline gets beyond MPO's search.")
	}
	t.AddNotes(s.table3Notes(v)...)
	return t
}

// table3Notes are those that no form of the table may lack.
func (s study) table3Notes(v view) []string {
	notes := slices.Concat(
		s.viewNotes(v),
		s.pair.paperViewNotes,
		s.ReferenceSpeedNote(s.pair.variants()...),
		s.otherPairsNote(),
		s.failureNote(),
		s.Mixtures())
	if s.LacksTraces() {
		notes = append(notes, "Some traces are missing from traces.csv: the break-even, and any "+
			"view that needs the trace, leave those runs out.")
	}
	return notes
}

func (s study) table3AsPrinted(caption string, pairings []pairing) *table.Table {
	t := &table.Table{Caption: caption + " " + deviationNote}
	t.AddColumns(compare.InstanceColumn)
	t.AddGroup("Overall", "", compare.BestAndMean...)
	t.AddColumns(secondsColumn)
	t.AddGroup(s.names().baseline, "", costsAndDeviations...)
	t.AddGroup(s.names().mpo, "", costsAndDeviations...)
	for _, p := range pairings {
		t.AddRow(slices.Concat([]table.Cell{
			table.Text(p.instance.Name),
			table.Exact(report.Least(slices.Concat(p.mpo.Costs, p.baseline.Costs))),
			table.MeanCost(min(report.Mean(p.mpo.Costs), report.Mean(p.baseline.Costs))),
			table.Fixed(p.meanSeconds(), 2),
		}, p.methodCells())...)
	}
	return t
}

func (s study) printedCostCells(in records.Instance) []table.Cell {
	printed := s.paper.rowOn(3, in)
	return []table.Cell{
		table.Exact(printed.get("mdm_best")),
		table.MeanCost(printed.get("mdm_mean")),
		table.Exact(printed.get("mpo_best")),
		table.MeanCost(printed.get("mpo_mean")),
	}
}

// methodCells are those of the baseline, and then those of MPO.
func (p pairing) methodCells() []table.Cell {
	return slices.Concat(
		compare.CostCells(p.baseline, p.mpo), deviationCells(p.baseline, p.mpo),
		compare.CostCells(p.mpo, p.baseline), deviationCells(p.mpo, p.baseline))
}

// deviationCells say how far those two lie above the other method's.
func deviationCells(own, other report.Score) []table.Cell {
	above := func(measure func([]float64) float64) table.Cell {
		return table.Fixed(max(0, report.Gap(measure(own.Costs), measure(other.Costs))), 2)
	}
	return []table.Cell{above(report.Least), above(report.Mean)}
}

func (s study) starCost(in records.Instance) float64 {
	cost := report.None
	for _, v := range s.WithAlgorithm("star") {
		cost = report.Least(report.Costs(s.Sample(in, v)))
	}
	return cost
}
