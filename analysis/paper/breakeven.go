package paper

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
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

// breakEven takes one of a reading's matches.
func (p *pair) breakEven(r reading, m study.Match) breakEven {
	seeds := m.SolvedSeeds()
	lacksTrace := func(seed study.Seed) bool { return len(seed.Baseline.Trace) == 0 }
	if seeds == nil || slices.ContainsFunc(seeds, lacksTrace) {
		return breakEven{}
	}
	// The baseline's mean changes only at the iterations at which one of its runs improves.
	var improvements []int
	shortest := math.MaxInt
	for _, seed := range seeds {
		run := seed.Baseline
		shortest = min(shortest, p.knownIterations(r, m.Instance, seed))
		for _, point := range slices.Concat(study.Points(run), run.Beyond, p.paths.longest(run).Trace) {
			improvements = append(improvements, point.Iterations)
		}
	}
	goal := meanOver(m, func(seed study.Seed) float64 { return seed.VariantCost })
	known := lists.Filter(lists.SortedSet(improvements), func(at int) bool { return at <= shortest })
	hasCaughtUp := func(place int) bool {
		costOf := func(seed study.Seed) float64 { return p.paths.costAfter(seed.Baseline, known[place]) }
		return meanOver(m, costOf) <= goal
	}
	if first := sort.Search(len(known), hasCaughtUp); first < len(known) {
		return breakEven{iterations: known[first], found: true}
	}
	return breakEven{iterations: shortest}
}

// knownIterations returns how far a view reads a run of the baseline: to the end of its budget, or
// as far as the config asked for. Where the trace goes on beyond that depends on CPU time.
func (p *pair) knownIterations(r reading, in records.Instance, seed study.Seed) int {
	asked := min(seed.Variant.Iterations+in.FurtherIterations, seed.Baseline.LastPoint().Iterations)
	return max(r.iterations(seed), asked, p.paths.longest(seed.Baseline).Iterations)
}

// breakEvenSummary gives the range over the instances, and says how to find what is missing.
func (p *pair) breakEvenSummary(r reading) string {
	var found []int
	for _, m := range r.matches {
		if b := p.breakEven(r, m); b.found {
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
		where, len(found), study.Plural(len(r.matches), "instance"))
	if len(found) < len(r.matches) {
		summary += " " + advice
	}
	return summary
}

// BreakEven shows how the baseline's mean goes on falling after MPO's heuristic has stopped.
func (e Experiment) BreakEven() (made render.Section) {
	v, found := e.heuristicOfTable1()
	if !found {
		return render.Unavailable("table of longer runs", needsIterations)
	}
	const steps = 5
	budget := int(records.Amount(v.Settings["iterations"]).Float())
	var stops []int
	for step := 1; step <= steps; step++ {
		stops = append(stops, max(1, budget*step/steps))
	}
	t := render.Table{
		Name: "break-even",
		Caption: fmt.Sprintf("Mean cost of %s by its iterations, from which Table 3 takes "+
			"its break-even (%s).", v.Title, e.Extent()),
	}
	for _, in := range e.Instances {
		row := t.AddRow()
		compare.AddInstance(row, in)
		for _, stop := range lists.SortedSet(stops) {
			mean := render.MeanCost(meanAfter(e.Solved(in, v), stop))
			row.Under("Iterations", "after_").Number(strconv.Itoa(stop), strconv.Itoa(stop), mean)
		}
	}
	made.AddTables(t)
	return made
}

func meanAfter(runs []*records.Run, iterations int) float64 {
	return study.Mean(lists.Collect(runs, func(run *records.Run) float64 {
		return study.CostAfter(run, iterations)
	}))
}
