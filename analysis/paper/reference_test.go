package paper

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"
	"testing"

	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// These tests read stored runs. The expected values were found without this package.

func committed(t *testing.T, folders ...string) []*report.Study {
	if testing.Short() {
		t.Skip("reading the committed runs is slow")
	}
	return report.Collect(folders, func(folder string) *report.Study {
		return studies.Read(t, report.Selection{Dir: studies.Committed("paper/" + folder)})
	})
}

// firstRelease is that release's Table 3, with each trace cut to its part from iteration 1000 on.
func firstRelease(t *testing.T, folder string) *report.Study {
	if testing.Short() {
		t.Skip("reading the stored runs is slow")
	}
	return studies.Read(t, report.Selection{Dir: "testdata/first-release-" + folder})
}

func TestThePapersIterationsFollowFromTheCommittedRuns(t *testing.T) {
	_, s := reproduce(t, committed(t, "break-even")...)
	if len(s.paper.further) != 25 || len(s.Instances) != 25 {
		t.Fatalf("got %d numbers and %d instances, want 25", len(s.paper.further), len(s.Instances))
	}
	for _, in := range s.Instances {
		runs, printed := s.Sample(in, s.Variants[0]), s.paper.rowOn(3, in).get("mdm_mean")
		fewest := sort.Search(1500, func(n int) bool { return meanAfter(runs, 1000+n) <= printed })
		if stored := rowsOn(in, s.paper.further)[0].get("further_iterations"); stored != float64(fewest) {
			t.Errorf("%s: the data have %g, and the runs give %d", in.Name, stored, fewest)
		}
	}
}

func TestTheCommittedRuns(t *testing.T) {
	all := committed(t, "table3", "table1", "table2", "ttt", "break-even")
	r, s := reproduce(t, all...)
	t.Run("verdicts", func(t *testing.T) {
		var got []string
		for _, c := range r.paper.claims() {
			e := r.evidenceIn(c, c.views[0])
			ours, _, _ := strings.Cut(e.ours, ";")
			got = append(got, e.verdict+": "+ours)
		}
		wantLines(t, "on the paper's terms", got,
			"holds: 25 of 25",
			"holds in part: cost rises on 5 of 5, time falls on 1 and is open on 4",
			"holds: 5 of 5",
			"holds in part: 21 better, 0 tied, 4 worse",
			"holds in part: 14 better, 6 tied, 5 worse",
			"does not hold: 9 of 21 wins",
			"does not hold: 22% against 14%",
			"does not hold: 56% against 48%")
	})
	t.Run("worth", func(t *testing.T) {
		wantLines(t, "wins", studies.Columns(s.winsByIterationsTable(), "further_iterations", "wins"),
			"0 25", "50 25", "100 23", "150 14", "200 12", "300 8", "500 4", "1000 2", "1500 0")
		wantWords(t, "finding", s.stepWorth().Findings, "a median of 172 further iterations")
		wantWords(t, "finding", s.stepWorth().Findings, "63 at the paper's iterations")
		wantWords(t, "break-even", []string{s.pair.lead().breakEvenSummary()}, "1081 and 2328 iterations, on 25")
	})
	t.Run("the curves of wins by speed end in the views", func(t *testing.T) {
		curves := s.speedCurves()
		for kind, got := range map[*viewKind]report.Tally{
			measured: curves[0].at(math.Inf(1)), beforeProof: curves[1].at(math.Inf(1)),
			referenceSpeed: curves[0].at(1),
		} {
			v, _ := s.pair.view(kind)
			if want, _ := outcomes(v.pairings); got != want {
				t.Errorf("%s: the curve ends in %v, and the table has %v", kind.Title, got, want)
			}
		}
	})
	t.Run("equal to the digit", func(t *testing.T) {
		table1 := studies.Rows(r.Table1(all[1]).Tables[0])
		fromTable3 := studies.Rows(r.Table1(all[0]).Tables[0])
		table2 := studies.Rows(r.Table2(all[2]).Tables[0])
		compared := 0
		for key, rows := range map[string][]map[string]string{
			"mean_removed_edges": slices.Concat(table1, fromTable3), "percent_of_edges": table1,
			"best_known": table2,
		} {
			for _, row := range rows {
				if row["paper_"+key] == "" {
					continue
				}
				compared++
				if row[key] != row["paper_"+key] {
					t.Errorf("%s: got %s, want %s", key, row[key], row["paper_"+key])
				}
			}
		}
		if compared != 30 {
			t.Errorf("compared %d cells, want 30", compared)
		}
	})
}

func TestTheFirstReleasesRace(t *testing.T) {
	r, s := reproduce(t, firstRelease(t, "ttt"))
	row := claimRow(r, 7)
	wantLines(t, "claim 7", []string{row["reference"], row["measured"], row["reference_verdict"]},
		"16% against 14%", "40% against 55%", fails)
	race, _ := s.raceOf(s.paper.panels()[1])
	median, _ := race.Times(race.Variants[0], race.Timings()[1].Clock).Median()
	wantLines(t, "median", []string{fmt.Sprintf("%.1f", median)}, "88.4")
}

func TestTheFirstReleasesTable3(t *testing.T) {
	r, s := reproduce(t, firstRelease(t, "table3"))
	got := studies.Columns(s.speedTable()[0], "speed", "with_proof_wins", "with_proof_ties")
	for _, want := range []string{"1 25 0", "2 20 2", "3 14 0", "5 4 2", "20 0 0"} {
		wantWords(t, "wins by speed", got, want)
	}
	own, _ := s.pair.view(measured)
	wantWords(t, "break-even", []string{own.breakEvenSummary()}, "1081 and 1604 iterations, on 23")

	margins := r.marginTable()[0]
	wantWords(t, "margins",
		studies.Columns(margins, "number", "clock", "verdict", "halved_verdict", "doubled_verdict"),
		"4 reference holds holds holds in part")
	wantWords(t, "margins", margins.Notes, "claim 4 at reference speed if it is doubled")
}
