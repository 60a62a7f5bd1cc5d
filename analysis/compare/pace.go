package compare

import (
	"fmt"
	"math"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// A variant can lose at equal time because its idea is worse, or because its code is slower. The
// iterations per second help a reader to tell which.

// pace is the iterations in a second of the runs' own clock. It is None if they count none.
func pace(runs []*records.Run) float64 {
	var iterations, seconds float64
	for _, run := range runs {
		iterations += float64(run.Iterations)
		seconds += run.Time()
	}
	if iterations == 0 || seconds == 0 {
		return study.None
	}
	return iterations / seconds
}

func paceCell(runs []*records.Run) render.Cell { return render.Significant(pace(runs), 3) }

func (c Comparison) paceRemarks() []string {
	if math.IsNaN(pace(c.ownRuns)) || math.IsNaN(pace(c.baseRuns)) {
		return nil
	}
	return []string{fmt.Sprintf("In a %s second, %s did %s iterations, and %s %s.", c.study.TimeUnit(),
		c.Variant, paceCell(c.ownRuns).Text, c.Baseline, paceCell(c.baseRuns).Text)}
}
