package paper

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

const needsPair = "mpo, and mdm-grasp-rc with same_time_as it"

// Table3 sets MPO against its baseline, in the first view that can read all their runs.
func (e Experiment) Table3() (made render.Section) {
	if e.pair == nil {
		return render.Unavailable("Table 3", needsPair)
	}
	made.AddTables(e.leadTable3(), e.runsTable())
	made.AddFindings(e.outcomeSentence(e.pair.lead()))
	made.AddFindings(e.starSentences()...)
	made.AddFigures(e.gainFigure(), e.againstPaperFigure())
	return made
}

// OtherViews has Table 3 in each view but the paper's.
func (e Experiment) OtherViews() (made render.Section) {
	if e.pair == nil {
		return made
	}
	for _, r := range lists.Filter(e.pair.readings, func(r reading) bool { return r.Key != leadKey }) {
		t := e.table3In(r)
		t.Name, t.Level, t.HasPicture = "table3-"+r.Key, render.More, false
		made.AddTables(t)
		made.AddFindings(e.outcomeSentence(r))
	}
	return made
}

func (e Experiment) leadTable3() render.Table {
	t := e.table3In(e.pair.lead())
	t.Name, t.Caption = "table3", "Table 3. "+t.Caption
	return t
}

func (e Experiment) table3In(r reading) render.Table {
	contest := e.pair.contest(r, "")
	contest.AddMore = func(row render.Row, m study.Match) {
		e.addPrintedCosts(row, m.Instance)
		row.Number("further_iterations", "Further iterations", render.Fixed(r.stepTime(m), 0))
		e.addData(row, r, m)
	}
	t := compare.HeadToHead(e.Instances, contest)
	t.Caption = fmt.Sprintf("Best and mean cost of MDM-GRASP-RC and MPO %s, with the better of the "+
		"two in bold (%s).", r.Phrase, e.pairProtocol())
	if r.kind == paperIterations {
		t.Caption += " The baseline's further iterations are inferred from the paper's means."
	} else {
		t.Caption += " The baseline does about so many further iterations during MPO's step."
	}
	e.explain(&t, r)
	if e.hasMisprint() {
		t.AddNotes("The paper's mean for MPO on " + misprinted + " looks like a misprint.")
	}
	t.AddRemarks("The CSV file also has the cheapest star, each instance's p, and the break-even: the "+
		"iterations at which the baseline's mean reaches MPO's.", e.pair.breakEvenSummary(r))
	if e.lacksTraces() {
		t.AddRemarks("Some traces are missing from traces.csv. Their instances have no break-even.")
	}
	return t
}

// addPrintedCosts adds those of both methods. They are only shown if the paper has any instance.
func (e Experiment) addPrintedCosts(row render.Row, in records.Instance) {
	if !slices.ContainsFunc(e.Instances, printed.table3.has) {
		row = row.At(render.Data)
	}
	values := printed.table3.on(in)
	add := func(row render.Row, own, other string) {
		isBetter := func(measure string) bool { return values.get(own+measure) < values.get(other+measure) }
		row.Number("best", "Best", render.Exact(values.get(own+"best")).BoldIf(isBetter("best")))
		row.Number("mean", "Mean", render.MeanCost(values.get(own+"mean")).BoldIf(isBetter("mean")))
	}
	add(row.Under("Paper MDM", "paper_mdm_"), "mdm_", "mpo_")
	add(row.Under("Paper MPO", "paper_mpo_"), "mpo_", "mdm_")
}

func (e Experiment) addData(row render.Row, r reading, m study.Match) {
	row.Data("pairs", render.Whole(len(m.SolvedSeeds())))
	row.Data("mean_seconds", render.Fixed(meanOver(m, r.seconds), 2))
	row.Data("paper_mean_seconds", render.Fixed(printed.table3.on(m.Instance).get("mean_seconds"), 2))
	addDeviations(row.Under("", "mdm_"), m.Baseline, m.Variant)
	addDeviations(row.Under("", "mpo_"), m.Variant, m.Baseline)
	row.Data("break_even_iterations", render.Text(e.pair.breakEven(r, m).String()))
	row.Data("star", render.Exact(e.starCost(m.Instance)))
	test := compare.TestSeeds(m)
	row.Data("p", render.PValue(test.P))
	row.Data("sign_test_p", render.PValue(stats.SignTest(test.Seeds.Wins, test.Seeds.Losses)))
}

// addDeviations adds how far a method's best and mean lie above the other's.
func addDeviations(row render.Row, own, other study.Side) {
	row.Data("dev_best_percent", render.Fixed(max(0, study.Gap(own.Best(), other.Best())), 2))
	row.Data("dev_mean_percent", render.Fixed(max(0, study.Gap(own.Mean(), other.Mean())), 2))
}

// runsTable leads a reader from runs.csv, which has the measured view alone, to Table 3.
func (e Experiment) runsTable() render.Table {
	t := render.Table{
		Name:    "table3-runs",
		Caption: "The costs behind Table 3, for each seed and view.",
		Level:   render.Data,
	}
	cost := func(run *records.Run, read float64) render.Cell {
		if !run.Solved() {
			return render.Cell{}
		}
		return render.Exact(read)
	}
	for _, r := range e.pair.readings {
		for _, m := range r.matches {
			for _, seed := range m.Seeds {
				further := study.None
				if seed.BothSolved() {
					further = r.further(seed)
				}
				row := t.AddRow()
				compare.AddInstance(row, m.Instance)
				row.Data("seed", render.Whole(seed.Variant.Seed))
				row.Data("view", render.Text(r.Key))
				row.Data("further_iterations", render.Fixed(further, 0))
				row.Data("mdm_cost", cost(seed.Baseline, seed.BaselineCost))
				row.Data("mpo_cost", cost(seed.Variant, seed.VariantCost))
			}
		}
	}
	return t
}

func (e Experiment) outcomeSentence(r reading) string {
	return fmt.Sprintf("%s, %s: MPO's mean is %s, with %s; its best is %s.%s",
		r.Title, study.Plural(len(r.matches), "instance"), r.means(),
		study.Plural(r.significantWins(), "significant win"), r.bests(), e.marginSentence(r))
}

func (e Experiment) lacksTraces() bool {
	return slices.ContainsFunc(e.Runs, func(run *records.Run) bool {
		return run.Solved() && len(run.Trace) == 0
	})
}

func (e Experiment) hasMisprint() bool {
	return slices.Contains(study.InstanceNames(e.instancesOf(printed.table3)), misprinted)
}
