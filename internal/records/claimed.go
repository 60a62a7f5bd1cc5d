package records

import (
	"fmt"
	"math"
	"strconv"

	"github.com/twopath/twopath/internal/base/textio"
)

// ClaimedTrace makes a run's trace from what a program says of its own progress. Only the end of
// the run is known for certain, so each claim is held against that. Where a claim must be changed,
// the change is never in the program's favour.
type ClaimedTrace struct {
	end     Point
	endCost float64
	points  []Point
	// lowest is the cost of the last point, and stretchBegan the time of the first that it
	// replaced.
	lowest, stretchBegan float64
	tooCheap, tooLate    int
}

// NewClaimedTrace takes the run's verified cost and measured time.
func NewClaimedTrace(end Point) *ClaimedTrace {
	return &ClaimedTrace{end: end, endCost: end.Cost.Float(), lowest: math.Inf(1)}
}

// IsFinal reports whether a cost is the verified one, but for the rounding of floating point.
func (t *ClaimedTrace) IsFinal(cost float64) bool {
	return math.Abs(cost-t.endCost) <= 1e-12*t.endCost
}

// Add takes the next claim, and passes over one that is no improvement.
func (t *ClaimedTrace) Add(seconds, cost float64) {
	if t.IsFinal(cost) {
		cost = t.endCost
	}
	if cost < t.endCost {
		t.tooCheap++
		return
	}
	if cost >= t.lowest {
		return
	}
	amount, isCost := t.amountOf(cost)
	if !isCost {
		return
	}
	if ClearlyLonger(seconds, t.end.Seconds) {
		t.tooLate++
	}
	t.lowest = cost
	t.append(Point{Cost: amount, Seconds: min(seconds, t.end.Seconds)})
}

// amountOf is false for a number such as 1e30, which programs write before they have a solution.
func (t *ClaimedTrace) amountOf(cost float64) (amount Amount, isCost bool) {
	if cost == t.endCost {
		return t.end.Cost, true
	}
	decimal, err := textio.ParseDecimal(strconv.FormatFloat(cost, 'g', 15, 64))
	if err != nil {
		return "", false
	}
	return Amount(decimal.String()), true
}

// append keeps the times in order. Of a very long trace it keeps only the last point in each short
// stretch of time, which makes a few thousand at most.
func (t *ClaimedTrace) append(p Point) {
	const (
		keptInFull = 1000
		stretch    = 1.005
	)
	count := len(t.points)
	if count > 0 {
		p.Seconds = max(p.Seconds, t.points[count-1].Seconds)
	}
	if count >= keptInFull && p.Seconds <= stretch*t.stretchBegan+Resolution {
		t.points[count-1] = p
		return
	}
	t.points = append(t.points, p)
	t.stretchBegan = p.Seconds
}

// Points ends with the verified cost. If no claim had that, it came at the end of the run.
func (t *ClaimedTrace) Points() []Point {
	if t.lowest > t.endCost {
		return append(t.points, t.end)
	}
	return t.points
}

// Doubts say which claims did not agree with the end of the run.
func (t *ClaimedTrace) Doubts() (doubts []string) {
	if t.tooCheap > 0 {
		doubts = append(doubts, fmt.Sprintf("%d lines of the trace claim a cost below the final %s, "+
			"and were left out", t.tooCheap, t.end.Cost))
	}
	if t.tooLate > 0 {
		doubts = append(doubts, fmt.Sprintf("%d lines of the trace have a time beyond the run's "+
			"%.3f s, and count from its end", t.tooLate, t.end.Seconds))
	}
	return doubts
}
