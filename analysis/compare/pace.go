package compare

import (
	"fmt"
	"math"

	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// A variant can lose at equal time because its idea is worse, or because its code is slower. The
// iterations per second help a reader to tell which.

// pace is the iterations in a second of the runs' own clock. It is None if they count none.
func pace(runs []records.Run) float64 {
	var iterations, seconds float64
	for _, run := range runs {
		iterations += float64(run.Iterations)
		seconds += run.Time()
	}
	if iterations == 0 || seconds == 0 {
		return report.None
	}
	return iterations / seconds
}

func paceCell(runs []records.Run) table.Cell { return table.Significant(pace(runs), 3) }

func (c comparison) paceSentence(s *report.Study) []string {
	own, base := c.timedRuns()
	if math.IsNaN(pace(own)) || math.IsNaN(pace(base)) {
		return nil
	}
	return []string{fmt.Sprintf("It did %s iterations in a %s second, and the baseline %s.",
		paceCell(own).Text, s.TimeUnit(), paceCell(base).Text)}
}
