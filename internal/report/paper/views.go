package paper

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render/chart"
)

// view is one meaning of "MPO and its baseline at equal time". All views come from the same runs,
// and differ only in their clock.
type view = report.Clock

// wording is what the report says of a view.
type wording struct {
	// phrase is its title within a sentence, and meaning says whose comparison it is.
	phrase, meaning string
	// note says how it is made.
	note string
	// plain names it for a reader who has yet to learn its title.
	plain string
	// series is its colour and marker in figures. Blue and orange are the two methods'.
	series int
}

var wordings = map[string]wording{
	report.Measured.Name: {
		phrase:  "on the measured clock",
		meaning: "if MPO also spends the time to prove that its step solved the reduced model",
		note:    "The baseline counts with the cost that it had within the time that MPO took.",
		plain:   "Fast heuristic, with the proof",
		series:  chart.Series(chart.Vermilion, chart.Triangle),
	},
	report.BeforeProof.Name: {
		phrase:  "before the proof",
		meaning: "with our fast code",
		note: "Before its proof, MPO has the answer of the built-in solver. While MPO does that " +
			"step, the baseline goes on searching for the same amount of work.",
		plain:  "Fast heuristic, before the proof",
		series: chart.Series(chart.Purple, chart.Square),
	},
	report.Reference.Name: {
		phrase:  "at reference speed",
		meaning: "with the heuristic as slow as the authors' code",
		note: "This clock charges each iteration the time of the plain reference kernel, and MPO's " +
			"step its own. It is the comparison that the paper made.",
		plain:  "Slow heuristic, as in the paper",
		series: chart.Series(chart.Green, chart.Circle),
	},
}

func columnName(v view) string { return strings.ReplaceAll(v.Name, "-", "_") }

func isBeforeProof(v view) bool { return v.Name == report.BeforeProof.Name }

func hasBeforeProof(run records.Run) bool { return run.BeforeProof != nil }

func isCounted(run records.Run) bool { return !run.Uncounted }

// views lists those that the runs of the equal-time pair allow.
func (s study) views() []view {
	mpo, baseline, found := s.equalTimePair()
	if !found {
		return nil
	}
	views := s.Clocks(mpo, baseline)
	runs := s.RunsOf(mpo)
	if !slices.ContainsFunc(runs, hasBeforeProof) {
		return views
	}
	if !s.HasProofs(mpo) && !slices.ContainsFunc(runs, isCounted) {
		// These runs timed the two halves of a pair apart, and the noise of that drowns so short a
		// step.
		views[0].Counted = true
	}
	return slices.Insert(views, 1, report.BeforeProof)
}

// shownViews has the paper's own comparison first.
func (s study) shownViews() []view {
	views := s.views()
	slices.Reverse(views)
	return views
}

// tellingViews leaves out the measured view where it has no proof. It is then the view before the
// proof with noise added.
func (s study) tellingViews() []view {
	views := s.shownViews()
	mpo, _, _ := s.equalTimePair()
	if !s.HasProofs(mpo) && slices.ContainsFunc(views, isBeforeProof) {
		return views[:len(views)-1]
	}
	return views
}

// plainTitle claims no proof where there was none.
func (s study) plainTitle(v view) string {
	if mpo, _, _ := s.equalTimePair(); v.Name == report.Measured.Name && !s.HasProofs(mpo) {
		return "Fast heuristic"
	}
	return wordings[v.Name].plain
}

// named finds the clock that has the name of another, and gives it that one's factor on the proof.
func named(clocks []report.Clock, like view) (view, bool) {
	for _, c := range clocks {
		if c.Name == like.Name {
			c.Proof = like.Proof
			return c, true
		}
	}
	return view{}, false
}

// viewNotes go under a table in one view.
func (s study) viewNotes(v view) []string {
	notes := []string{wordings[v.Name].note}
	mpo, _, _ := s.equalTimePair()
	isUncounted := func(run records.Run) bool { return run.Uncounted }
	isEstimated := slices.ContainsFunc(s.RunsOf(mpo), isUncounted)
	switch {
	case v.Counted && isEstimated:
		notes = append(notes, "These runs are from a release that counted no work, so their work "+
			"is estimated from their CPU time.")
	case v.Counted:
		notes = append(notes, "The times are counted work, so a rerun gives this table exactly.")
	}
	if !isBeforeProof(v) && !s.HasProofs(mpo) {
		notes = append(notes, "No run had a MIP engine make a proof, so no time for one is charged.")
	}
	return append(notes, s.unseenNote(v)...)
}

// unseenIn counts the runs of MPO that a view cannot show, because they have no point before the
// proof. Runs of the first release have none.
func (s study) unseenIn(v view) int {
	mpo, _, _ := s.equalTimePair()
	return len(report.Filter(s.RunsOf(mpo), func(run records.Run) bool {
		return run.Solved() && v.End(run) == nil
	}))
}

func (s study) unseenNote(v view) []string {
	unseen := s.unseenIn(v)
	if unseen == 0 {
		return nil
	}
	return []string{"The view before the proof leaves out " + report.Plural(unseen, "run") +
		" of MPO with no record of that moment, such as those of the first release."}
}
