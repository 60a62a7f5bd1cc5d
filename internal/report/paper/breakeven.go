package paper

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/compare"
	"github.com/twopath/twopath/internal/report/render"
	"github.com/twopath/twopath/internal/report/render/table"
)

// breakEven is the number of iterations at which the baseline's mean reaches MPO's.
type breakEven struct {
	// iterations is as far as all the baseline's runs are known if the mean has not got there by
	// then, and zero if a trace is missing.
	iterations int
	found      bool
}

func (b breakEven) String() string {
	switch {
	case b.found:
		return strconv.Itoa(b.iterations)
	case b.iterations > 0:
		return "> " + strconv.Itoa(b.iterations)
	}
	return ""
}

func (s study) breakEven(in records.Instance, v view) breakEven {
	mpo, baseline, _ := s.equalTimePair()
	leaders, followers := s.Paired(in, mpo, baseline)
	if leaders == nil {
		return breakEven{}
	}
	var mpoCosts []float64
	// The baseline's mean changes only at the iterations at which one of its runs improves.
	var improvements []int
	shortest := math.MaxInt
	for i, follower := range followers {
		end := v.End(leaders[i])
		if len(follower.Trace) == 0 || end == nil {
			return breakEven{}
		}
		known := knownIterations(v, leaders[i], follower)
		if longer := s.longest(in, baseline, follower, known); longer.Iterations > known {
			followers[i], known = longer, longer.Iterations
		}
		mpoCosts = append(mpoCosts, end.Cost.Float())
		shortest = min(shortest, known)
		for _, point := range report.Course(followers[i]) {
			improvements = append(improvements, point.Iterations)
		}
	}
	goal := report.Mean(mpoCosts)
	for _, at := range report.SortedSet(improvements) {
		if at <= shortest && meanAfter(followers, at) <= goal {
			return breakEven{iterations: at, found: true}
		}
	}
	return breakEven{iterations: shortest}
}

func meanAfter(runs []records.Run, iterations int) float64 {
	return report.Mean(report.Collect(runs, func(run records.Run) float64 {
		return report.CostAfter(run, iterations)
	}))
}

// knownIterations is how far a view reads a run of the baseline. Where the run ended depends on CPU
// time, so a view that repeats exactly reads only what lies within its own budget.
func knownIterations(v view, leader, follower records.Run) int {
	if !v.Counted || follower.Uncounted {
		return follower.Iterations
	}
	budget := v.Seconds(leader, *v.End(leader))
	known := min(leader.Iterations, follower.Iterations)
	for _, point := range slices.Concat(follower.Trace, follower.Beyond) {
		if v.Seconds(follower, point) <= budget {
			known = max(known, point.Iterations)
		}
	}
	return known
}

// longest finds the run, in the report's other studies, that goes furthest along the trajectory of
// a run of the baseline. A seed fixes that trajectory, whatever the budget and the machine.
func (s study) longest(
	in records.Instance, baseline records.Variant, run records.Run, known int,
) (longest records.Run) {
	sameInstance := func(other records.Instance) bool { return other.SHA256 == in.SHA256 }
	for _, other := range report.Filter(s.beside, func(b *report.Study) bool { return b != s.Study }) {
		for _, twin := range report.Filter(other.Instances, sameInstance) {
			for _, v := range other.WithAlgorithm(baselineAlgorithm) {
				longer, _ := other.RunOn(twin, v, run.Seed)
				agrees := report.CostAfter(longer, known) == report.CostAfter(run, known)
				if searchAlike(v, baseline) && agrees && longer.Iterations > longest.Iterations {
					longest = longer
				}
			}
		}
	}
	return longest
}

func searchAlike(a, b records.Variant) bool {
	differs := func(key string) bool { return a.Settings[key] != b.Settings[key] }
	return !slices.ContainsFunc([]string{"pool", "elite", "patterns", "stable"}, differs)
}

// breakEvenSummary gives the range over the instances, and says how to find what is missing.
func (s study) breakEvenSummary(v view) string {
	pairings := s.pairings(v)
	var found []int
	for _, p := range pairings {
		if b := s.breakEven(p.instance, v); b.found {
			found = append(found, b.iterations)
		}
	}
	const advice = "A report that also has the runs of `twopath run break-even` looks further."
	if found == nil {
		return "The break-even lies beyond what this view has of the baseline's runs. " + advice
	}
	where := fmt.Sprint("at ", found[0])
	if slices.Min(found) < slices.Max(found) {
		where = fmt.Sprintf("between %d and %d", slices.Min(found), slices.Max(found))
	}
	summary := fmt.Sprintf("The break-even lies %s iterations, on %d of %s.",
		where, len(found), report.Plural(len(pairings), "instance"))
	if len(found) < len(pairings) {
		summary += " " + advice
	}
	return summary
}

// longerRuns shows how the baseline's mean goes on falling after MPO's heuristic has stopped.
func (s study) longerRuns() render.Section {
	v, found := s.heuristicOfTable1()
	if !found {
		return render.Unavailable("The table of longer runs", needsIterations)
	}
	const steps = 5
	budget := int(records.Amount(v.Settings["iterations"]).Float())
	t := table.Table{
		Name: "break-even",
		Caption: fmt.Sprintf("Mean cost of %s by its iterations, from which Table 3 takes "+
			"its break-even (%s).", v.Name, s.Scope()),
	}
	t.AddColumns(compare.InstanceColumn)
	var stops []int
	for step := 1; step <= steps; step++ {
		stops = append(stops, max(1, budget*step/steps))
	}
	stops = slices.Compact(stops)
	for _, stop := range stops {
		t.AddGroup("Iterations", "after_", table.Number(strconv.Itoa(stop), strconv.Itoa(stop)))
	}
	for _, in := range s.Instances {
		row := []table.Cell{table.Text(in.Name)}
		for _, stop := range stops {
			row = append(row, table.MeanCost(meanAfter(s.Sample(in, v), stop)))
		}
		t.AddRow(row...)
	}
	return render.Section{Tables: []table.Table{t}}
}
