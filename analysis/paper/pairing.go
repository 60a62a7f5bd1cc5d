package paper

import (
	"math"

	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// pairing is MPO and its baseline on one instance, as one view reads their runs.
type pairing struct {
	instance      records.Instance
	mpo, baseline report.Score
	// readings has the seeds that both solved, but for the leftOut ones that the view cannot read.
	readings []reading
	leftOut  int
}

// reading is the two sides on one seed.
type reading struct {
	runs                  seedPair
	mpoCost, baselineCost float64
	// seconds is the time that each side is charged, and further is the iterations that the baseline
	// does in it beyond MPO's search.
	seconds, further float64
	// baselineEndsEarly is true if the proof is charged more than it took, and the baseline's trace
	// does not go on that long.
	baselineEndsEarly bool
}

func (s sides) read(b budget) pairing {
	p := pairing{instance: s.instance, mpo: s.mpo.Score(), baseline: s.baseline.Score()}
	p.mpo.Costs, p.baseline.Costs = nil, nil
	for _, runs := range s.seeds {
		r := reading{baselineCost: report.None}
		end := b.end(runs.mpo)
		if end != nil {
			r = b.read(s.instance, runs)
		}
		if math.IsNaN(r.baselineCost) {
			p.leftOut++
			continue
		}
		r.runs, r.mpoCost = runs, end.Cost.Float()
		p.readings = append(p.readings, r)
		p.mpo.Costs = append(p.mpo.Costs, r.mpoCost)
		p.baseline.Costs = append(p.baseline.Costs, r.baselineCost)
	}
	for _, run := range s.unopposed {
		if end := b.end(run); end != nil {
			p.mpo.Costs = append(p.mpo.Costs, end.Cost.Float())
		}
	}
	return p
}

// readAll has a pairing for each instance with a reading or a failure, and counts the seeds that
// it leaves out.
func readAll(all []sides, b budget) (pairings []pairing, leftOut int) {
	for _, both := range all {
		p := both.read(b)
		leftOut += p.leftOut
		if !p.isEmpty() {
			pairings = append(pairings, p)
		}
	}
	return pairings, leftOut
}

func (p pairing) isEmpty() bool { return len(p.readings)+p.mpo.Failures+p.baseline.Failures == 0 }

func (p pairing) means() (mpo, baseline float64) {
	return report.Mean(p.mpo.Costs), report.Mean(p.baseline.Costs)
}

func (p pairing) meanSeconds() float64 {
	return report.Mean(report.Collect(p.readings, func(r reading) float64 { return r.seconds }))
}

// stepCost is what MPO's step costs, in further iterations of the baseline.
func (p pairing) stepCost() float64 {
	return report.Mean(report.Collect(p.readings, func(r reading) float64 { return r.further }))
}

// order is negative where MPO is better by a measure of the costs, and positive where its baseline
// is.
func (p pairing) order(measure func(costs []float64) float64) int {
	return p.mpo.Compare(p.baseline, measure)
}

// gain is the percentage by which MPO's mean lies below the baseline's, unless failures decide.
func (p pairing) gain() float64 { return -p.mpo.Gap(p.baseline) }

// outcomes are from MPO's side.
func outcomes(pairings []pairing) (means, bests report.Tally) {
	for _, p := range pairings {
		means.AddOrder(p.order(report.Mean))
		bests.AddOrder(p.order(report.Least))
	}
	return means, bests
}

// pairingOn is an empty one if the instance has none.
func pairingOn(in records.Instance, pairings []pairing) pairing {
	for _, p := range pairings {
		if p.instance.Name == in.Name {
			return p
		}
	}
	return pairing{}
}

func pairingsIn(group string, pairings []pairing) []pairing {
	return report.Filter(pairings, func(p pairing) bool { return report.Group(p.instance) == group })
}

// failureNote goes under the tables that count wins.
func (s study) failureNote() []string {
	if report.Count(s.Runs, records.Failed) == 0 {
		return nil
	}
	return []string{"A failed run loses its seed, and the method with the larger share of them " +
		"loses the instance. The costs are those of the runs that have a solution."}
}
