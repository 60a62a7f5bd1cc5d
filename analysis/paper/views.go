package paper

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// View is one meaning of "MPO and its baseline at equal time", with all that a report says of it.
// To add one, declare it here, list it in pairViews, and give it a budget in [Experiment.read].
type View struct {
	// Key stands in CSV files and in the names of files. Title heads a column, and Phrase is the
	// title within a sentence.
	Key, Title, Phrase string
	// meaning explains it within a sentence, and note says under a table how it is made.
	meaning, note string
	// paysForProof is true if the measured time of MPO's proof counts in it.
	paysForProof bool
	// series is its colour and marker in figures. Blue and orange are the two methods'.
	series int
}

// leadKey is that of each view on the paper's own terms.
const leadKey = "paper"

var (
	paperIterations = &View{
		Key: leadKey, Title: "Paper's iterations", Phrase: "at the paper's iterations",
		meaning: "where the heuristic goes on for as long as we infer that the paper's did",
		note: "The baseline goes on beyond MPO's search for the fewest iterations at which its mean " +
			"over the seeds 1 to 10 reaches the printed one, so those means agree by construction.",
		series: chart.Series(chart.Green, chart.Circle),
	}
	measured = &View{
		Key: "measured", Title: "Measured clock", Phrase: "on the measured clock",
		meaning:      "where the heuristic gets all the time that MPO took here",
		note:         "The baseline counts with the cost that it had within the time that MPO took.",
		paysForProof: true,
		series:       chart.Series(chart.Vermilion, chart.Triangle),
	}
	beforeProof = &View{
		Key: "before-proof", Title: "Before the proof", Phrase: "before the proof",
		meaning: "where MPO stops as soon as it has its answer",
		note: "Before its proof, MPO has the answer of the built-in solver. While MPO does that " +
			"step, the baseline goes on searching for the same amount of work.",
		series: chart.Series(chart.Purple, chart.Square),
	}

	// pairViews are those of Tables 3 and 4. The first that can read all the runs stands for them.
	pairViews = []*View{paperIterations, measured, beforeProof}

	// paperPace is that of Figure 1, and paperTerms that of the claims that depend on no view.
	paperPace  = &View{Key: leadKey, Title: "Paper's pace", Phrase: "at the paper's pace"}
	paperTerms = &View{Key: leadKey, paysForProof: true}
)

// column returns the view's part in the keys of a CSV file.
func (v View) column() string { return strings.ReplaceAll(v.Key, "-", "_") }

// reading is some of a pair's matches, as one view reads them.
type reading struct {
	kind *View
	// View is the kind, under the name that it has for these runs.
	View
	budget
	matches []study.Match
}

// read reads matches as if every proof had taken a multiple of its time. If the view cannot read
// all their runs, it says why: those that remain would be no fair sample.
func (e Experiment) read(
	view *View, proofFactor float64, matches []study.Match,
) (r reading, whyNot string) {
	r = reading{kind: view, View: *view}
	var whyUnread string
	switch view {
	case paperIterations:
		if whyNot := e.whyNoPaperIterations(matches); whyNot != "" {
			return r, whyNot
		}
		r.budget = furtherIterations{e.pair.paths, func(name string) int {
			return furtherOn(records.Instance{Name: name, Generated: true})
		}}
		whyUnread = "the baseline's trace is too short in %s. " + longerTracesAdvice
	case measured:
		clock, isCounted := e.measuredClock()
		r.budget = equalTime{clock: clock.WithProofs(proofFactor), isCounted: isCounted}
		if e.OnWorkClock() {
			r.Title, r.Phrase = "Work clock", e.OwnTiming().Phrase
		}
	case beforeProof:
		r.budget = equalTime{clock: study.AsWork.WithProofs(0), isCounted: true, endsBeforeProof: true}
		whyUnread = "there is no record of that moment in %s"
	}
	var unread int
	if r.matches, unread = readAll(matches, r.budget); unread > 0 {
		return r, fmt.Sprintf(whyUnread, study.Plural(unread, "run"))
	}
	return r, ""
}

const longerTracesAdvice = "The config table3 traces far enough, and --redo with the baseline's " +
	"name repeats older runs"

func (e Experiment) whyNoPaperIterations(matches []study.Match) string {
	otherSettings := departures(e.pair.variants(), harmlessKeys...)
	if e.StopsAtTargets() {
		otherSettings = append(otherSettings, "a target")
	}
	isOther := func(m study.Match) bool { return !printed.further.has(m.Instance) }
	switch {
	case otherSettings != nil:
		return "those hold only for its settings, and these runs have " + strings.Join(otherSettings, ", ")
	case slices.ContainsFunc(matches, isOther):
		return "those are known only for the paper's own instances"
	}
	return ""
}

// measuredClock returns the runs' own, except for unproved runs of a release that counted no work.
// That timed the two halves of a pair apart, and the noise would drown so short a step. Their
// seconds are therefore read as estimated work, and a remark under each table says so.
func (e Experiment) measuredClock() (clock study.Clock, isCounted bool) {
	runs := e.RunsOf(e.pair.mpo)
	areAllUncounted := lists.Count(runs, isUncounted) == len(runs)
	hasShortStep := !e.pair.hasProofs &&
		slices.ContainsFunc(runs, func(run *records.Run) bool { return run.BeforeProof != nil })
	if e.OnWorkClock() || areAllUncounted && hasShortStep {
		return study.AsWork, true
	}
	return study.AsSpent, false
}

func isUncounted(run *records.Run) bool { return run.Uncounted }

// meanOver returns the mean of a value over the seeds that both sides have solved, or None.
func meanOver(m study.Match, value func(study.Seed) float64) float64 {
	return study.Mean(lists.Collect(m.SolvedSeeds(), value))
}

// stepTime returns the time of MPO's step on an instance, in further iterations of the baseline.
func (r reading) stepTime(m study.Match) float64 { return meanOver(m, r.further) }

// means and bests are from MPO's side.
func (r reading) means() study.Tally { return study.TallyBy(study.Side.Mean, r.matches) }
func (r reading) bests() study.Tally { return study.TallyBy(study.Side.Best, r.matches) }

func (r reading) significantWins() int {
	_, mpo := compare.CountWins(r.matches)
	return mpo.Significant
}

// explain gives a table in one view its notes and remarks.
func (e Experiment) explain(t *render.Table, r reading) {
	t.AddNotes(r.note)
	if why, isLacking := e.pair.lacking[paperIterations]; isLacking && r.kind == measured {
		t.AddNotes(why)
	}
	if !e.pair.hasProofs && r.kind == measured {
		t.AddNotes("No run had a MIP engine make a proof, so no time for one is charged.")
	}
	if !e.pair.hasProofs && r.kind == paperIterations {
		t.AddNotes("No run had a MIP engine, so MPO's costs are the built-in solver's. An engine " +
			"lowers a few of them.")
	}
	t.AddNotes(e.pairNotes()...)

	timed, _ := r.budget.(equalTime)
	switch isEstimated := slices.ContainsFunc(e.RunsOf(e.pair.mpo), isUncounted); {
	case timed.isCounted && isEstimated:
		t.AddRemarks("These runs are from a release that counted no work, so their work is " +
			"estimated from their CPU time.")
	case timed.isCounted:
		t.AddRemarks("The times are counted work, so a rerun gives this table exactly.")
	}
	if why, isLacking := e.pair.lacking[beforeProof]; isLacking {
		t.AddRemarks(why)
	}
	t.AddRemarks(e.engineRemark())
}
