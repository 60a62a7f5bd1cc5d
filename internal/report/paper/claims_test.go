package paper

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/stats"
	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/internal/testkit/studies"
)

func readPaper(t *testing.T) *Paper {
	p, err := Read(os.DirFS(testkit.Root() + "/analysis/paper"))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestReferenceRunEqualsThePaperWhereItCan(t *testing.T) {
	p := readPaper(t)
	read := func(name string) *report.Study {
		return studies.Read(t, report.Selection{Dir: studies.Reference("paper/" + name)})
	}
	table1 := studies.Rows(p.Table1(read("table1")).Tables[0])
	table2 := studies.Rows(p.Table2(read("table2")).Tables[0])
	compared := 0
	for key, rows := range map[string][]map[string]string{
		"mean_removed_edges": table1, "percent_of_edges": table1, "best_known": table2,
	} {
		for _, row := range rows {
			if row["paper_"+key] == "" {
				continue
			}
			compared++
			if row[key] != row["paper_"+key] {
				t.Errorf("%s: %v", key, row)
			}
		}
	}
	if compared != 25 {
		t.Errorf("compared %d cells", compared)
	}
}

func TestPartialRunsGetNoVerdict(t *testing.T) {
	for _, only := range []report.Selection{
		{Seeds: []int{1, 2, 3, 4, 5, 6, 7, 8, 9}},
		{Instances: []string{"a200-1"}},
		{Seeds: []int{9999}},
	} {
		var all []*report.Study
		for _, folder := range []string{"table1", "table2", "table3", "ttt"} {
			only.Dir = studies.Reference("paper/" + folder)
			all = append(all, studies.Read(t, only))
		}
		for _, row := range studies.Rows(readPaper(t).Claims(all).Tables[0]) {
			if row["measured_verdict"] != noData || row["reference_verdict"] != noData {
				t.Error(row)
			}
		}
	}
}

func TestByCount(t *testing.T) {
	for ours, want := range map[int]string{23: holds, 22: inPart, 13: inPart, 12: fails} {
		if got := byCount(ours, 23, 25); got != want {
			t.Errorf("%d of 25: %s", ours, got)
		}
	}
}

// committedClaims is the table of the committed run, or of a part of it.
func committedClaims(t *testing.T, folders ...string) []map[string]string {
	all := report.Collect(folders, func(folder string) *report.Study {
		return studies.Read(t, report.Selection{Dir: studies.Reference("paper/" + folder)})
	})
	return studies.Rows(readPaper(t).Claims(all).Tables[0])
}

func TestEveryClaimHasARuleAndAVerdict(t *testing.T) {
	rows := committedClaims(t, "table1", "table2", "table3", "ttt")
	verdicts := []string{holds, inPart, fails}
	for _, row := range rows {
		isJudged := slices.Contains(verdicts, row["measured_verdict"]) &&
			slices.Contains(verdicts, row["reference_verdict"])
		if !isJudged || !strings.HasPrefix(row["rule"], "Holds if") {
			t.Error(row)
		}
	}
	// The lowest share rounds to the paper's 70%.
	if got := rows[0]["measured"]; got != "25 of 25; the lowest is 69.8%" || len(rows) != 7 {
		t.Error(got, len(rows))
	}
}

func TestTheRaceIsJudgedAtThePapersMoment(t *testing.T) {
	reaching := func(early int) stats.Times {
		return stats.Times{Reached: slices.Concat(
			slices.Repeat([]float64{9.73}, early), slices.Repeat([]float64{9.74}, 100-early))}
	}
	for _, c := range []struct {
		mpo, baseline int
		verdict       string
	}{{90, 60, holds}, {89, 20, inPart}, {90, 61, inPart}, {16, 14, fails}, {40, 55, fails}} {
		ours := fmt.Sprintf("%d%% against %d%%", c.mpo, c.baseline)
		want := evidence{ours: ours, verdict: c.verdict}
		if got := judgeTimes(reaching(c.mpo), reaching(c.baseline)); got != want {
			t.Error(got, want)
		}
	}
	if seesPaperMoment(stats.Times{Capped: []float64{5, 60}}) {
		t.Error("an early cap hides the moment")
	}
}

// The values were found from that release's files, without this package.
func TestTheFirstReleasesRace(t *testing.T) {
	s := readPaper(t).study(studies.Read(t, report.Selection{Dir: "testdata/first-release-ttt"}))
	for v, ours := range map[view]string{
		report.Reference: "16% against 14%",
		report.Measured:  "40% against 55%",
	} {
		if got := s.judgeRace(v); got != (evidence{ours: ours, verdict: fails, complete: true}) {
			t.Error(v, got)
		}
	}
	r, _ := s.paperRace()
	median, _ := r.Times(r.Variants[0], report.Reference).Median()
	if got := fmt.Sprintf("%.1f", median); got != "88.4" {
		t.Error(got)
	}
}

func TestLongerRunsFindEveryBreakEven(t *testing.T) {
	s := new(Paper).study(studies.Read(t, report.Selection{Dir: firstRelease}))
	wantRange := func(want string) {
		if got := s.breakEvenSummary(report.Measured); !strings.Contains(got, want) {
			t.Error(got)
		}
	}
	wantRange("1081 and 1604 iterations, on 23")
	longer := studies.Read(t, report.Selection{Dir: studies.Reference("paper/break-even")})
	s.beside = []*report.Study{longer}
	wantRange("1081 and 2328 iterations, on 25")
}

func TestAStoppedTimeIsOnlyALowerBound(t *testing.T) {
	done := func(seconds float64) fixing { return fixing{solverSeconds: seconds} }
	stopped := func(seconds float64) fixing { return fixing{solverSeconds: seconds, stopped: 1} }
	for _, c := range []struct {
		fixings     []fixing
		falls, open int
	}{
		{[]fixing{done(3), done(2), done(1)}, 1, 0},
		{[]fixing{stopped(4), done(2), done(1)}, 1, 0},
		{[]fixing{stopped(4), stopped(4), done(1)}, 0, 1},
		{[]fixing{stopped(4), stopped(3), done(1)}, 0, 1},
		{[]fixing{stopped(2), done(3), done(1)}, 0, 1},
		{[]fixing{done(3), stopped(4), done(1)}, 0, 0},
		{[]fixing{done(1), done(1), done(1)}, 0, 0},
	} {
		var got tradeOff
		got.add(c.fixings)
		if got.timeFalls != c.falls || got.timeIsOpen != c.open {
			t.Errorf("%+v: got %+v, want %d that fall and %d open", c.fixings, got, c.falls, c.open)
		}
	}
}

func TestVerdictsOnProofsComeWithTheirMargin(t *testing.T) {
	claims := readPaper(t).Claims([]*report.Study{studies.Read(t, report.Selection{Dir: firstRelease})})
	got := studies.Columns(studies.Table(t, claims, "claims-margins"),
		"number", "clock", "verdict", "halved_verdict", "doubled_verdict")
	if want := "4 reference holds holds holds in part"; !slices.Contains(got, want) {
		t.Errorf("%q lacks %q", got, want)
	}
	if want := "With the proof's time doubled"; !strings.Contains(claims.Findings[0], want) {
		t.Errorf("%q lacks %q", claims.Findings[0], want)
	}
}
