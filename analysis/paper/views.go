package paper

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/chart"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// viewKind is one meaning of "MPO and its baseline at equal time", with all that a report says of
// it. To add one, declare it here, list it in viewKinds, and give it a budget in addViews.
type viewKind struct {
	report.View
	// column starts its keys in CSV files.
	column string
	// meaning explains it within a sentence, and note says under a table how it is made.
	meaning, note string
	// whyLeftOut follows the number of runs that it cannot read.
	whyLeftOut string
	// paysForProof is true if the measured time of MPO's proof counts in it.
	paysForProof bool
	// series is its colour and marker in figures. Blue and orange are the two methods'.
	series int
}

const tracesAreLost = " whose trace is lost."

var (
	paperIterations = &viewKind{
		View: report.View{
			Key: "paper", Title: "Paper's iterations", Phrase: "at the paper's iterations",
		},
		column:  "paper_times",
		meaning: "where the heuristic goes on for as long as the paper's did",
		note: "Further is the iterations that the baseline gets beyond MPO's search: the fewest at " +
			"which its mean over the seeds 1 to 10 reaches the one that the paper prints. This view " +
			"is strict, since it charges our step the time of the paper's, which also gained more.",
		whyLeftOut: " whose baseline's trace is too short. The config table3 traces far enough, and " +
			"--redo with the baseline's name repeats older runs.",
		series: chart.Series(chart.Green, chart.Circle),
	}
	measured = &viewKind{
		View:         report.Measured,
		column:       "measured",
		meaning:      "where the heuristic gets all the time that MPO took here",
		note:         "The baseline counts with the cost that it had within the time that MPO took.",
		whyLeftOut:   tracesAreLost,
		paysForProof: true,
		series:       chart.Series(chart.Vermilion, chart.Triangle),
	}
	beforeProof = &viewKind{
		View:    report.View{Key: "before-proof", Title: "Before the proof", Phrase: "before the proof"},
		column:  "before_proof",
		meaning: "where MPO stops as soon as it has its answer",
		note: "Before its proof, MPO has the answer of the built-in solver. While MPO does that " +
			"step, the baseline goes on searching for the same amount of work.",
		whyLeftOut: " of MPO with no record of that moment, such as those of the first release.",
		series:     chart.Series(chart.Purple, chart.Square),
	}
	referenceSpeed = &viewKind{
		View:    report.ReferenceSpeed,
		column:  "reference",
		meaning: "where the heuristic is as slow as the authors' but MPO's step is not",
		note: "This view slows the heuristic down to the plain reference kernel, and leaves MPO's " +
			"step as fast as ours is. The baseline then gets far fewer iterations than the paper's " +
			"had, so this is not the paper's comparison.",
		whyLeftOut:   tracesAreLost,
		paysForProof: true,
		series:       chart.Series(chart.SkyBlue, chart.Cross),
	}

	// viewKinds has the order of the columns in CSV files, where a new one goes last.
	viewKinds = []*viewKind{measured, beforeProof, referenceSpeed, paperIterations}
)

// view is a pair's runs as one kind of view reads them.
type view struct {
	kind *viewKind
	// Timing has the view's name for these runs, and its clock if it has one.
	report.Timing
	budget   budget
	pairings []pairing
	leftOut  int
	// isMain is true of the views that a first screen shows.
	isMain bool
}

func (p *pair) onClock(kind *viewKind, timing report.Timing) view {
	v := view{kind: kind, Timing: timing, budget: equalTime{timing.Clock}}
	v.pairings, v.leftOut = readAll(p.sides, v.budget)
	return v
}

// addViews gives a pair those that its runs allow, with the main ones first.
func (s study) addViews(p *pair) {
	var main, minor []view
	if v, exists := s.paperView(p); exists {
		main = append(main, v)
	}
	runs := s.RunsOf(p.mpo)
	hasBeforeProof := slices.ContainsFunc(runs, func(run records.Run) bool {
		return run.BeforeProof != nil
	})
	if hasBeforeProof && !p.hasProofs {
		// Without a proof, this is the view before the proof with noise added.
		minor = append(minor, p.onClock(measured, s.timingWithoutProofs(runs)))
	} else {
		main = append(main, p.onClock(measured, s.OwnTiming()))
	}
	if hasBeforeProof {
		timing := report.Timing{View: beforeProof.View, Clock: report.UpToProof}
		main = append(main, p.onClock(beforeProof, timing))
	}
	if timing, exists := s.ReferenceTiming(p.variants()...); exists {
		minor = append(minor, p.onClock(referenceSpeed, timing))
	}
	for i := range main {
		main[i].isMain = true
	}
	p.views = append(main, minor...)
}

// timingWithoutProofs is the runs' own, except for those of a release that counted no work. That
// timed the two halves of a pair apart, and the noise would drown so short a step. Their seconds are
// therefore read as estimated work, and a note under each table says so.
func (s study) timingWithoutProofs(runs []records.Run) report.Timing {
	own := s.OwnTiming()
	if areAllUncounted := len(report.Filter(runs, isUncounted)) == len(runs); areAllUncounted {
		return report.Timing{View: own.View, Clock: report.AsWork}
	}
	return own
}

func isUncounted(run records.Run) bool { return run.Uncounted }

// paperView exists for the paper's instances and settings. It notes why it lacks any runs.
func (s study) paperView(p *pair) (v view, exists bool) {
	const lacking = "There is no view at the paper's iterations"
	note := func(text string) { p.paperViewNotes = []string{text} }
	iterationsOn := func(in records.Instance) row { return firstRow(rowsOn(in, s.paper.further)) }
	known := report.Filter(p.sides, func(both sides) bool { return iterationsOn(both.instance) != nil })
	otherSettings := departures(p.variants(), harmlessKeys...)
	if s.StopsAtTargets() {
		otherSettings = append(otherSettings, "a target")
	}
	switch {
	case otherSettings != nil:
		note(lacking + ", because those hold only for its settings, and these runs have " +
			strings.Join(otherSettings, ", ") + ".")
		return v, false
	case len(known) < len(p.sides):
		note(fmt.Sprintf("%s on %s, because those are known only for the paper's own.",
			lacking, report.Plural(len(p.sides)-len(known), "instance")))
	}
	v = view{kind: paperIterations, Timing: report.Timing{View: paperIterations.View}}
	v.budget = furtherIterations(func(in records.Instance) int {
		return int(iterationsOn(in).get("further_iterations"))
	})
	v.pairings, v.leftOut = readAll(known, v.budget)
	if v.pairings == nil {
		p.paperViewNotes = append(p.paperViewNotes, v.leftOutNote()...)
	}
	return v, v.pairings != nil
}

// lead is the view that stands for Tables 3 and 4.
func (p *pair) lead() view { return p.views[0] }

func (p *pair) mainViews() []view {
	return report.Filter(p.views, func(v view) bool { return v.isMain })
}

func (p *pair) view(kind *viewKind) (v view, exists bool) {
	at := slices.IndexFunc(p.views, func(v view) bool { return v.kind == kind })
	if at < 0 {
		return v, false
	}
	return p.views[at], true
}

// withProofFactor reads the runs again, as if every proof had taken a multiple of its time.
func (p *pair) withProofFactor(v view, factor float64) view {
	if !v.kind.paysForProof || factor == v.Proof {
		return v
	}
	v.Proof = factor
	return p.onClock(v.kind, v.Timing)
}

// viewNotes go under a table in one view.
func (s study) viewNotes(v view) []string {
	notes := []string{v.kind.note}
	switch isEstimated := slices.ContainsFunc(s.RunsOf(s.pair.mpo), isUncounted); {
	case v.Counted && isEstimated:
		notes = append(notes, "These runs are from a release that counted no work, so their work "+
			"is estimated from their CPU time.")
	case v.Counted:
		notes = append(notes, "The times are counted work, so a rerun gives this table exactly.")
	}
	switch {
	case s.pair.hasProofs || v.kind == beforeProof:
	case v.kind.paysForProof:
		notes = append(notes, "No run had a MIP engine make a proof, so no time for one is charged.")
	default:
		notes = append(notes, "No run had a MIP engine, so MPO's costs are the built-in solver's. "+
			"An engine lowers a few of them.")
	}
	return append(notes, v.leftOutNote()...)
}

func (v view) leftOutNote() []string {
	if v.leftOut == 0 {
		return nil
	}
	return []string{"The view " + v.Phrase + " leaves out " + report.Plural(v.leftOut, "run") +
		v.kind.whyLeftOut}
}
