package paper

import (
	"testing"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

func TestThePublishedBestIsTheLowestOfTables2And3(t *testing.T) {
	// On a100-1, Table 3's best is 675 and Table 2's is 664.
	for cost, want := range map[int]string{663: "wins", 664: "ties", 670: "losses"} {
		s := onPaperInstances(t, pairVariants[:1], 1, 1, "", func(run *records.Run, _, _ int) {
			run.Cost = studies.Cost(cost)
		})
		if row := studies.Rows(readPaper(t).Published(s).Tables[0])[0]; row[want] != "1" {
			t.Errorf("the cost %d gives %v, want it among the %s", cost, row, want)
		}
	}
}
