package check

import (
	"fmt"

	"github.com/twopath/twopath/analysis/paper"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
)

// findingsOf returns what some folders say of the paper's claims, where they have all the runs.
func findingsOf(folders []*folder) []paper.Finding {
	studies := lists.Collect(folders, func(f *folder) *study.Study { return study.New(f.Results) })
	return lists.Filter(paper.Reproduce(studies).Findings(), func(f paper.Finding) bool {
		return f.Grade != paper.NoData
	})
}

// compareClaims sets the verdicts of the compared folders beside those of their counterparts.
func compareClaims(all []*crossCheck) (found findings) {
	var ownFolders, theirFolders []*folder
	for _, c := range all {
		ownFolders = append(ownFolders, c.own...)
		theirFolders = append(theirFolders, c.theirs...)
	}
	own := findingsOf(ownFolders)
	if own == nil {
		return found
	}
	theirs := findingsOf(theirFolders)
	same := 0
	for _, f := range own {
		isCounterpart := func(other paper.Finding) bool { return other.Subject() == f.Subject() }
		if other, exists := lists.Find(theirs, isCounterpart); exists && found.compareVerdicts(f, other) {
			same++
		}
	}
	if same > 0 {
		found.add(confirmed, "The two have the same verdict in %s on the paper's claims.",
			study.Plural(same, "case"))
	}
	return found
}

// compareVerdicts allows for the time of proofs, as far as either report itself has.
func (f *findings) compareVerdicts(own, theirs paper.Finding) (same bool) {
	if own.Grade == theirs.Grade {
		return true
	}
	words := fmt.Sprintf("%s: the verdict is “%s” here (%s), and “%s” in the reference (%s)",
		own.Subject(), own.Verdict(), own.Figures, theirs.Verdict(), theirs.Figures)
	switch {
	case own.Proofs != theirs.Proofs:
		f.add(notCompared, "%s. The two cannot be compared, because they had %s and %s.",
			words, own.Proofs, theirs.Proofs)
	case theirs.Allows(own.Grade) || own.Allows(theirs.Grade):
		f.add(confirmed, "%s. Proofs that take half or twice as long explain that.", words)
	default:
		f.add(different, "%s", words)
	}
	return false
}
