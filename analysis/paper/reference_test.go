package paper

import (
	"fmt"
	"slices"
	"sort"
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// These tests read stored runs. The expected values were found without this package.

func committed(t *testing.T, folders ...string) []*study.Study {
	if testing.Short() {
		t.Skip("reading the committed runs is slow")
	}
	return lists.Collect(folders, func(folder string) *study.Study {
		return studies.Read(t, study.Selection{Dir: studies.Committed("paper/" + folder)})
	})
}

// firstRelease is that release's Table 3, with each trace cut to its part from iteration 1000 on.
func firstRelease(t *testing.T, folder string) *study.Study {
	if testing.Short() {
		t.Skip("reading the stored runs is slow")
	}
	return studies.Read(t, study.Selection{Dir: "testdata/first-release-" + folder})
}

func TestThePapersIterationsFollowFromTheCommittedRuns(t *testing.T) {
	_, s := reproduce(committed(t, "break-even")...)
	if len(printed.further) != 25 || len(s.Instances) != 25 {
		t.Fatalf("got %d numbers and %d instances, want 25", len(printed.further), len(s.Instances))
	}
	for _, in := range s.Instances {
		runs, mean := s.Solved(in, s.Variants[0]), printed.table3.on(in).get("mdm_mean")
		fewest := sort.Search(1500, func(n int) bool { return meanAfter(runs, 1000+n) <= mean })
		if stored := furtherOn(in); stored != fewest {
			t.Errorf("%s: the data have %d, and the runs give %d", in.Name, stored, fewest)
		}
	}
}

func TestTheCommittedRuns(t *testing.T) {
	all := committed(t, "table3", "table1", "table2", "ttt", "break-even")
	r, s := reproduce(all...)
	t.Run("verdicts", func(t *testing.T) {
		var got []string
		for _, c := range claims() {
			f := r.find(c, c.views[0])
			ours, _, _ := strings.Cut(f.Figures, ";")
			got = append(got, f.Verdict()+": "+ours)
		}
		wantLines(t, "on the paper's terms", got,
			"holds: 25 of 25",
			"holds in part: cost rises on 5 of 5, time falls on 1 and is open on 4",
			"holds: 5 of 5",
			"holds in part: 21 better, 0 tied, 4 worse",
			"holds in part: 14 better, 6 tied, 5 worse",
			"does not hold: 9 of 21 wins",
			"holds in part: 10% against 1% at 9.87 s, when MPO's first step ends",
			"does not hold: 49% against 27%")
	})
	t.Run("worth", func(t *testing.T) {
		wantLines(t, "wins", studies.Columns(s.winsByIterationsTable(), "further_iterations", "wins"),
			"0 25", "50 25", "100 23", "150 14", "200 12", "300 8", "500 4", "1000 2", "1500 0")
		wantWords(t, "finding", s.StepWorth().Findings, "a median of 172 further iterations")
		wantWords(t, "finding", s.StepWorth().Findings, "63 at the paper's iterations")
		wantWords(t, "break-even", []string{s.pair.breakEvenSummary(s.pair.lead())}, "1081 and 2328 iterations, on 25")
	})
	t.Run("the runs lead to the tables", func(t *testing.T) {
		rows := studies.Rows(s.runsTable())
		var got []string
		for _, ofView := range lists.GroupBy(rows, func(row map[string]string) string { return row["view"] }) {
			var means study.Tally
			for _, seeds := range lists.GroupBy(ofView, func(row map[string]string) string { return row["instance"] }) {
				lead := 0.0
				for _, row := range seeds {
					lead += records.Amount(row["mpo_cost"]).Float() - records.Amount(row["mdm_cost"]).Float()
				}
				means.Add(lead, 0)
			}
			got = append(got, fmt.Sprint(ofView[0]["view"], " ", len(ofView), " ", means.Wins))
		}
		wantLines(t, "seeds and wins", got, "paper 250 21", "measured 250 5", "before-proof 250 25")
	})
	t.Run("equal to the digit", func(t *testing.T) {
		table1 := studies.Rows(Experiment{Study: all[1]}.Table1().Tables[0])
		fromTable3 := studies.Rows(s.Table1().Tables[0])
		table2 := studies.Rows(Experiment{Study: all[2]}.Table2().Tables[0])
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
	r, _ := reproduce(firstRelease(t, "ttt"))
	wantLines(t, "claim 7", verdicts(r, "measured", 7), "does not hold: 40% against 55%")
	// A seed fixes a run's path, so the paper's pace gives what it does for today's runs.
	wantWords(t, "claim 7", verdicts(r, "paper", 7), "10% against 1%")
}

func TestTheFirstReleasesTable3(t *testing.T) {
	_, e := reproduce(firstRelease(t, "table3"))
	wantWords(t, "break-even", []string{e.pair.breakEvenSummary(e.pair.measured())}, "1081 and 1604 iterations, on 23")
	wantWords(t, "notes", e.winsTable().Notes, "the baseline's trace is too short")
	if got := e.pair.lead(); got.kind != measured || len(solvedSeeds(got.matches)) != 250 {
		t.Errorf("Table 3 is %s, with %d seeds", got.Phrase, len(solvedSeeds(got.matches)))
	}
}
