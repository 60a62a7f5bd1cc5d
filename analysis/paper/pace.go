package paper

import (
	"cmp"
	"strconv"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// pace is the speed of the paper's own machine on one instance. It needs only the iterations in a
// trace, and so is the same wherever the runs were made.
type pace struct {
	// iteration is the seconds that one takes, and step the iterations that MPO's step is as long as.
	iteration float64
	step      int
}

// searchIterations are those that the paper's MPO does before its step.
const searchIterations = 1000

const paceNote = "At the paper's pace, an iteration takes as long as in its Table 3, and each step " +
	"of MPO as long as the further iterations that we infer its baseline had."

// paceOn takes one of the paper's instances. Its Table 3 has the time of the search and the step.
func paceOn(in records.Instance) pace {
	step := furtherOn(in)
	return pace{printed.table3.on(in).get("mean_seconds") / float64(searchIterations+step), step}
}

// after returns the time of so many iterations and steps.
func (p pace) after(iterations, steps int) float64 {
	return float64(iterations+steps*p.step) * p.iteration
}

// clock charges a run for a step after each of its variant's rounds.
func (p pace) clock(variants []study.Variant) study.Clock {
	rounds := map[string]int{}
	for _, v := range variants {
		rounds[v.Name], _ = strconv.Atoi(v.Settings["round"])
	}
	return func(run *records.Run, at records.Point) float64 {
		steps := 0
		if at.SolverSeconds > 0 || at.SolverWorkSeconds > 0 {
			steps = max(1, at.Iterations/cmp.Or(rounds[run.Variant], searchIterations))
		}
		return p.after(at.Iterations, steps)
	}
}
