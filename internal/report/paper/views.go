package paper

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/solver"
)

// view is one meaning of "MPO and its baseline at equal time". All views come from the same runs.
type view struct {
	// name is part of the names of files and columns.
	name  string
	clock report.Clock
	// beforeProof stops MPO when the built-in solver has its answer.
	beforeProof bool
}

var (
	measuredView    = view{name: "measured", clock: report.Measured}
	beforeProofView = view{name: "before-proof", clock: report.Measured, beforeProof: true}
	referenceView   = view{name: "reference", clock: report.Reference}
	// noEngineView stands in for both measured views where no run had a proof to stop before.
	noEngineView = view{name: measuredView.name, clock: report.Measured, beforeProof: true}
)

func (v view) title() string {
	switch v {
	case beforeProofView:
		return "Before the proof"
	case noEngineView:
		return "Measured clock, no proof"
	}
	return v.clock.Title()
}

// phrase is the title for use in a sentence.
func (v view) phrase() string {
	switch v {
	case beforeProofView:
		return "before the proof"
	case referenceView:
		return "at reference speed"
	}
	return "on the measured clock"
}

// caption is the title, with what a reader must know of the view.
func (v view) caption() string {
	switch v {
	case beforeProofView:
		return "Measured clock, with MPO stopped before its proof"
	case noEngineView:
		return "Measured clock, with MPO stopped before its proof. " + noEngineSentence
	}
	return v.title()
}

const noEngineSentence = "No MIP engine was used, so this is the only measured view"

// note says how the view is made, where it does not take the runs as they ended.
func (v view) note() []string {
	switch {
	case v.beforeProof:
		return []string{"Before its proof, MPO has the answer of the built-in solver. That step's " +
			"seconds are turned into iterations at the pace of the same run's heuristic, and the " +
			"baseline's cost after so many more is read off its trace."}
	case v.clock == report.Reference:
		return []string{"This clock charges each iteration the time of the plain reference kernel, " +
			"and the solver its measured time. It is the comparison that the paper made."}
	}
	return nil
}

func (v view) columnName() string { return strings.ReplaceAll(v.name, "-", "_") }

// views lists those that the runs of the equal-time pair allow.
func (s study) views() []view {
	mpo, baseline, found := s.equalTimePair()
	if !found {
		return nil
	}
	var views []view
	switch runs := s.RunsOf(mpo); {
	case !slices.ContainsFunc(runs, hasBeforeProof):
		views = []view{measuredView}
	case slices.ContainsFunc(runs, hadMIPEngine):
		views = []view{measuredView, beforeProofView}
	default:
		views = []view{noEngineView}
	}
	if slices.Contains(s.Clocks(mpo, baseline), report.Reference) {
		views = append(views, referenceView)
	}
	return views
}

// viewNamed finds the study's view that has the same name as another.
func (s study) viewNamed(like view) (view, bool) {
	for _, v := range s.views() {
		if v.name == like.name {
			return v, true
		}
	}
	return view{}, false
}

func hasBeforeProof(run records.Run) bool { return run.BeforeProof != nil }

func hadMIPEngine(run records.Run) bool {
	return run.Engine != "" && run.Engine != solver.BuiltinEngine
}

// viewNotes go under a table in one view.
func (s study) viewNotes(v view) []string {
	return append(v.note(), s.unseenNote(v)...)
}

func (s study) unseenNote(v view) []string {
	unseen := s.unseenIn(v)
	if unseen == 0 {
		return nil
	}
	return []string{"The view before the proof leaves out " + report.Plural(unseen, "run") +
		" of MPO with no record of that moment, such as those of the first release."}
}
