package check

import (
	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/paper"
	"github.com/twopath/twopath/analysis/study"
)

// stateVerdicts gives those of all the folder's runs, for a reader to hold a report against.
func (f *folder) stateVerdicts(found *findings) {
	e := paper.Reproduce([]*study.Study{study.New(f.Results)})[0]
	if e.Asks("comparison") {
		for _, c := range compare.All(e.Study) {
			found.add(stated, "%s", c.Sentence())
		}
	}
	for _, claim := range findingsOf([]*folder{f}) {
		found.add(stated, "%s %s: %s.", claim.Subject(), claim.Verdict(), claim.Figures)
	}
	found.add(uncheckable, "The files of a report. Any verdict above is what all the stored runs "+
		"give, and `twopath report` writes it anew.")
}
