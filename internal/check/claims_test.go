package check

import (
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis"
	"github.com/twopath/twopath/internal/testkit/studies"
)

func TestAVerdictDiffersUnlessTheProofsExplainIt(t *testing.T) {
	const proved, unproved = "proofs by highs with a limit of 3600s", "no proofs"
	committed := analysis.Verdict{
		Verdict: "holds", Proofs: proved, Margin: []string{"holds", "holds in part"},
	}
	for _, c := range []struct {
		verdict, proofs string
		differs         bool
	}{
		{"holds", proved, false},
		{"holds in part", proved, false},
		{"does not hold", proved, true},
		{"does not hold", unproved, false},
		{"does not hold", "proofs by cbc with a limit of 3600s", false},
	} {
		var found findings
		same := found.compareVerdicts(analysis.Verdict{Verdict: c.verdict, Proofs: c.proofs}, committed)
		if same != (c.verdict == "holds") || (found.sentences[different] != nil) != c.differs {
			t.Errorf("%+v gave %v and %v", c, same, found)
		}
	}
}

func TestAVerdictOnProofsNamesTheirEngine(t *testing.T) {
	verdicts, err := analysis.Verdicts(studies.Committed("paper/table2"))
	if err != nil || len(verdicts) == 0 {
		t.Fatal(verdicts, err)
	}
	if got, want := verdicts[0].Proofs, "proofs by highs with a limit of 60s"; got != want {
		t.Errorf("%s rests on %q, want %q", verdicts[0].Claim, got, want)
	}
}

func TestTheCommittedRunHasEveryVerdictAndConfirmsItself(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads all committed runs twice")
	}
	folders, err := readFolders(studies.Committed("paper"))
	if err != nil {
		t.Fatal(err)
	}
	all, err := against(folders, Committed)
	if _, stand := conclusion(all.findings()); err != nil || !stand {
		t.Fatal(err, all)
	}
	// Claims 1 to 3 have one verdict each, claims 4 to 6 four, and claims 7 and 8 two.
	if got := all.whole.String(); !strings.Contains(got, "same verdict in 19 cases") {
		t.Error(got)
	}
}
