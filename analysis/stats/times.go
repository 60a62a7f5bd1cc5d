package stats

import (
	"math"
	"slices"
)

// Times are the times to a target, in ascending order, of the runs that reached it and of those
// that were stopped first.
type Times struct {
	Reached, Capped []float64
	// Failed counts the runs that crashed. They never reach the target, whereas a capped run might.
	Failed int
	// AtMost is true if the runs in Reached got there at some unknown moment up to their time.
	AtMost bool
}

// Runs counts all kinds.
func (t Times) Runs() int { return len(t.Reached) + len(t.Capped) + t.Failed }

// End is the last time at which anything is known.
func (t Times) End() float64 { return slices.Max(slices.Concat(t.Reached, t.Capped, []float64{0})) }

// Step is the rise of the share of runs that have reached the target, as one more run does so.
type Step struct{ Time, From, To float64 }

// Middle is the height of the step's marker. Without early caps, the i-th of n has (i − ½)/n.
func (s Step) Middle() float64 { return (s.From + s.To) / 2 }

// ExponentialQuantile is the step's place on the x axis of a Q–Q plot.
func (s Step) ExponentialQuantile() float64 { return -math.Log1p(-s.Middle()) }

// Steps is Kaplan and Meier's estimate, with a step for each run in Reached. A capped run hands its
// weight on to the runs that were still going, so that an early cap does not count as a slow run.
// Upper bounds say nothing of who was still going, and give plain shares, which are lower bounds.
func (t Times) Steps() []Step {
	steps := make([]Step, len(t.Reached))
	share := 0.0
	for i, time := range t.Reached {
		stillGoing := len(t.Reached) - i + len(t.Capped)
		if !t.AtMost {
			stillGoing -= countBelow(t.Capped, time)
		}
		rise := (1 - t.failedShare() - share) / float64(stillGoing)
		steps[i] = Step{Time: time, From: share, To: share + rise}
		share += rise
	}
	return steps
}

func (t Times) failedShare() float64 { return float64(t.Failed) / float64(t.Runs()) }

// ShareBy is the share of runs that have reached the target at a time.
func (t Times) ShareBy(time float64) float64 {
	return shareAfter(t.Steps(), countUpTo(t.Reached, time))
}

func shareAfter(steps []Step, count int) float64 {
	if count == 0 {
		return 0
	}
	return steps[count-1].To
}

// rounding is the error that the sums of shares may have.
const rounding = 1e-9

// firstReaching is the index of the first step that ends at a share or above it, or −1.
func firstReaching(steps []Step, share float64) int {
	return slices.IndexFunc(steps, func(s Step) bool { return s.To >= share-rounding })
}

// Median is known if the share passes one half. Where it rests at exactly one half, the median is
// the middle of that stretch, as it is for any even number of values.
func (t Times) Median() (median float64, known bool) {
	steps := t.Steps()
	reaches := firstReaching(steps, 0.5)
	passes := firstReaching(steps, 0.5+2*rounding)
	if passes < 0 {
		return 0, false
	}
	return (steps[reaches].Time + steps[passes].Time) / 2, true
}

// Before is the probability that a run from t is known to reach the target before an independent
// one from other. Equal times count half. What caps or bounds leave open counts for neither.
func (t Times) Before(other Times) (probability float64) {
	stillRunning := other.stillRunning()
	for _, step := range t.Steps() {
		probability += (step.To - step.From) * stillRunning(step.Time)
	}
	return probability
}

// stillRunning gives the share of runs that are known to be short of the target at a time.
func (t Times) stillRunning() func(time float64) float64 {
	steps := t.Steps()
	end := t.End()
	return func(time float64) float64 {
		if t.AtMost || time > end {
			cappedLater := len(t.Capped) - countBelow(t.Capped, time)
			return float64(cappedLater+t.Failed) / float64(t.Runs())
		}
		before := shareAfter(steps, countBelow(t.Reached, time))
		after := shareAfter(steps, countUpTo(t.Reached, time))
		return 1 - (before+after)/2
	}
}
