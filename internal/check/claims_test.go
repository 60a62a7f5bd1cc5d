package check

import (
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/paper"
	"github.com/twopath/twopath/internal/testkit/studies"
)

func TestAVerdictDiffersUnlessTheProofsExplainIt(t *testing.T) {
	const proved, unproved = "proofs by highs with a limit of 3600s", "no proofs"
	committed := paper.Finding{
		Grade: paper.Holds, Proofs: proved, Margins: []paper.Finding{{Grade: paper.Holds}, {Grade: paper.InPart}},
	}
	for _, c := range []struct {
		grade   paper.Grade
		proofs  string
		differs bool
	}{
		{paper.Holds, proved, false},
		{paper.InPart, proved, false},
		{paper.Fails, proved, true},
		{paper.Fails, unproved, false},
		{paper.Fails, "proofs by cbc with a limit of 3600s", false},
	} {
		var found findings
		same := found.compareVerdicts(paper.Finding{View: &paper.View{}, Grade: c.grade, Proofs: c.proofs}, committed)
		if same != (c.grade == paper.Holds) || (found.sentences[different] != nil) != c.differs {
			t.Errorf("%+v gave %v and %v", c, same, found)
		}
	}
}

func TestAVerdictOnProofsNamesTheirEngine(t *testing.T) {
	folders, err := readFolders(studies.Committed("paper/table2"))
	verdicts := findingsOf(folders)
	if err != nil || len(verdicts) == 0 {
		t.Fatal(verdicts, err)
	}
	if got, want := verdicts[0].Proofs, "proofs by highs with a limit of 60s"; got != want {
		t.Errorf("%s rests on %q, want %q", verdicts[0].Subject(), got, want)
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
	// Claims 1 to 3 have one verdict each, claims 4 to 6 three, and claims 7 and 8 two.
	if got := all.whole.String(); !strings.Contains(got, "same verdict in 16 cases") {
		t.Error(got)
	}
}

func TestACheckStatesTheVerdictsOfAllRuns(t *testing.T) {
	for folder, want := range map[string]string{
		"feedback":     "Verdict: mpo-feedback is better than mdm-grasp-rc (10 instances",
		"paper/table2": "Claim 3 holds: 5 of 5.",
	} {
		folders, _ := readFolders(studies.Committed(folder))
		var found findings
		folders[0].stateVerdicts(&found)
		if got := found.String(); !strings.Contains(got, want) || !strings.Contains(got, "The files of a report") {
			t.Error(got)
		}
	}
}
