package analysis

import (
	"math"
	"time"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// Results are the contents of one results folder. Changing what their methods return changes
// neither them nor the folder.
type Results struct{ study *study.Study }

// Load reads a results folder of any release. Its variants have their names, as in runs.csv, and
// not their labels.
func Load(dir string) (*Results, error) {
	results, err := records.Read(dir)
	if err != nil {
		return nil, err
	}
	return &Results{study.New(results)}, nil
}

// Run is one variant on one instance with one seed.
type Run struct {
	Instance, Variant string
	Seed              int
	// Status is that of runs.csv, such as "complete" or "failed".
	Status string
	// Point is the run's end. Its cost is NaN if the run has no solution.
	Point
	// CPUSeconds are measured, also on the work clock.
	CPUSeconds float64
	// Trace has a point for each improvement. It is empty if only the run's end is known.
	Trace []Point
	// Measurements has those that the method recorded with solver.Run.Record, by name.
	Measurements map[string]solver.Measurement
}

// Point is a run's state at one moment.
type Point struct {
	Cost float64
	// Seconds are on the clock that the run's limits were read on.
	Seconds    float64
	Iterations int
}

// CostAt is the lowest cost that the run had at a time on that clock. It is NaN before the first
// solution that is known, and the final cost after the run's end.
func (r Run) CostAt(at time.Duration) float64 {
	if r.Seconds <= at.Seconds() {
		return r.Cost
	}
	cost := math.NaN()
	for _, p := range r.Trace {
		if p.Seconds <= at.Seconds() {
			cost = p.Cost
		}
	}
	return cost
}

// Runs lists them all, failed ones too, by instance, variant and seed.
func (r *Results) Runs() []Run { return lists.Collect(r.study.Runs, newRun) }

func newRun(stored *records.Run) Run {
	newPoint := func(p records.Point) Point {
		return Point{p.Cost.Float(), stored.TimeAt(p), p.Iterations}
	}
	run := Run{
		Instance:   stored.Instance,
		Variant:    stored.Variant,
		Seed:       stored.Seed,
		Status:     stored.Status,
		Point:      newPoint(stored.Point),
		CPUSeconds: stored.Seconds,
	}
	if stored.Measurements != nil {
		run.Measurements = map[string]solver.Measurement{}
	}
	for _, m := range stored.Measurements {
		run.Measurements[m.Name] = m
	}
	if !study.OnlyEndIsKnown(stored) {
		run.Trace = lists.Collect(stored.Trace, newPoint)
	}
	return run
}

// Pair is a variant and its baseline on one instance.
type Pair struct {
	Instance          string
	Nodes             int
	Variant, Baseline string
	// Runs and BaselineRuns are those with a solution, on the seeds that both sides ran.
	Runs, BaselineRuns []Run
	// Gap is the percentage by which the variant's mean cost lies above the baseline's. It is NaN
	// if the baseline costs zero, or if runs without a solution decide the instance.
	Gap float64
	// Difference is what the verdict gives to [Wilcoxon]: the gap as a percentage of the dearer
	// side. It is infinite if one side has more runs without a solution.
	Difference float64
}

// Pairs lists those that the verdicts of a report rest on: for each variant but the baseline, one on
// each instance, by rising size. A network that has several names counts once.
func (r *Results) Pairs() (pairs []Pair) {
	for _, c := range compare.All(r.study) {
		for _, m := range c.Matches {
			pairs = append(pairs, Pair{
				Instance:     m.Instance.Name,
				Nodes:        m.Instance.Nodes,
				Variant:      c.Variant.Name,
				Baseline:     c.Baseline.Name,
				Runs:         lists.Collect(m.Variant.Solved, newRun),
				BaselineRuns: lists.Collect(m.Baseline.Solved, newRun),
				Gap:          m.Gap(),
				Difference:   m.Difference(),
			})
		}
	}
	return pairs
}
