package paper

import (
	"os"
	"testing"

	"github.com/twopath/twopath/internal/report"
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
		for _, row := range studies.Rows(readPaper(t).Claims(all)) {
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
