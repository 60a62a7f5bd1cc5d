package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis"
	report "github.com/twopath/twopath/analysis/study"
)

// compareClaims sets the verdicts of the compared folders beside those of their counterparts.
func compareClaims(comparisons []*comparison) (found findings) {
	var ownDirs, theirDirs []string
	for _, c := range comparisons {
		ownDirs = append(ownDirs, dirsOf(c.own)...)
		theirDirs = append(theirDirs, dirsOf(c.theirs)...)
	}
	own, err := analysis.Verdicts(ownDirs...)
	if own == nil && err == nil {
		return found
	}
	theirs, theirErr := analysis.Verdicts(theirDirs...)
	if err := cmp.Or(err, theirErr); err != nil {
		found.add(notCompared,
			"The verdicts on the paper's claims, because no report can be made: %v.", err)
		return found
	}
	same := 0
	for _, v := range own {
		at := slices.IndexFunc(theirs, func(other analysis.Verdict) bool {
			return other.Claim == v.Claim
		})
		if at >= 0 && found.compareVerdicts(v, theirs[at]) {
			same++
		}
	}
	if same > 0 {
		found.add(confirmed, "The two have the same verdict in %s on the paper's claims.",
			report.Plural(same, "case"))
	}
	return found
}

// compareVerdicts allows for the time of proofs, as far as either report itself has.
func (f *findings) compareVerdicts(own, theirs analysis.Verdict) (same bool) {
	if own.Verdict == theirs.Verdict {
		return true
	}
	words := fmt.Sprintf("%s: the verdict is “%s” here (%s), and “%s” in the reference (%s)",
		own.Claim, own.Verdict, own.Figures, theirs.Verdict, theirs.Figures)
	isWithinMargin := slices.Contains(theirs.Margin, own.Verdict) ||
		slices.Contains(own.Margin, theirs.Verdict)
	switch {
	case own.Proofs != theirs.Proofs:
		f.add(notCompared, "%s. The two cannot be compared, because they had %s and %s.",
			words, own.Proofs, theirs.Proofs)
	case isWithinMargin:
		f.add(confirmed, "%s. Proofs that take half or twice as long explain that.", words)
	default:
		f.add(different, "%s", words)
	}
	return false
}
