package paper

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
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

func (v view) breakEven(p pairing) breakEven {
	lacksTrace := func(r reading) bool { return len(r.runs.baseline.Trace) == 0 }
	if p.readings == nil || p.leftOut > 0 || slices.ContainsFunc(p.readings, lacksTrace) {
		return breakEven{}
	}
	var mpoCosts []float64
	// The baseline's mean changes only at the iterations at which one of its runs improves.
	var improvements []int
	shortest := math.MaxInt
	for _, r := range p.readings {
		mpoCosts = append(mpoCosts, r.mpoCost)
		shortest = min(shortest, v.knownIterations(p.instance, r.runs))
		for _, point := range slices.Concat(report.Course(r.runs.baseline), r.runs.longest.Trace) {
			improvements = append(improvements, point.Iterations)
		}
	}
	goal := report.Mean(mpoCosts)
	known := report.Filter(report.SortedSet(improvements), func(at int) bool { return at <= shortest })
	hasCaughtUp := func(place int) bool {
		costOf := func(r reading) float64 { return r.runs.baselineAfter(known[place]) }
		return report.Mean(report.Collect(p.readings, costOf)) <= goal
	}
	if first := sort.Search(len(known), hasCaughtUp); first < len(known) {
		return breakEven{iterations: known[first], found: true}
	}
	return breakEven{iterations: shortest}
}

// knownIterations is how far a view reads a run of the baseline: to the end of its budget, or as
// far as the config asked for. Where the trace goes on beyond that depends on CPU time.
func (v view) knownIterations(in records.Instance, runs seedPair) int {
	asked := min(runs.mpo.Iterations+in.FurtherIterations, runs.baseline.LastPoint().Iterations)
	return max(v.budget.iterations(in, runs), asked, runs.longest.Iterations)
}

// breakEvenSummary gives the range over the instances, and says how to find what is missing.
func (v view) breakEvenSummary() string {
	var found []int
	for _, p := range v.pairings {
		if b := v.breakEven(p); b.found {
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
		where, len(found), report.Plural(len(v.pairings), "instance"))
	if len(found) < len(v.pairings) {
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
			"its break-even (%s).", v.Shown(), s.Scope()),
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

func meanAfter(runs []records.Run, iterations int) float64 {
	return report.Mean(report.Collect(runs, func(run records.Run) float64 {
		return report.CostAfter(run, iterations)
	}))
}
