package paper

import (
	"testing"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

func TestThePublishedBestIsTheLowestOfTables2And3(t *testing.T) {
	// On a100-1, Table 3's best is 675 and Table 2's is 664.
	for cost, want := range map[records.Amount]string{"663": "wins", "664": "ties", "670": "losses", "": "losses"} {
		s := onPaperInstances(pairVariants[:1], 1, 1, "", func(run *records.Run, _, _ int) {
			run.Cost = cost
		})
		if row := studies.Rows(Experiment{Study: s}.Published().Tables[0])[0]; row[want] != "1" {
			t.Errorf("the cost %q gives %v, want it among the %s", cost, row, want)
		}
	}
}
