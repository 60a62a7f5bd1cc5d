package experiments

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/twopath/twopath/internal/base/seeds"
	"github.com/twopath/twopath/internal/base/units"
	"github.com/twopath/twopath/internal/external"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// estimate is CPU seconds on a recent server core: as expected, and if every time limit is reached.
// It only words forecasts, and never limits a run.
type estimate struct{ likely, worst float64 }

func (a estimate) plus(b estimate) estimate { return estimate{a.likely + b.likely, a.worst + b.worst} }

func roughly(seconds float64) string {
	return units.Roughly(time.Duration(min(seconds, 9e9) * float64(time.Second)))
}

func (u unit) estimate(v *variant) estimate {
	if v.leader != nil {
		return u.estimate(v.leader)
	}
	b, nodes, demands := u.budget(v), float64(u.instance.Nodes), float64(u.instance.Demands)
	iteration := 2e-7 * demands * (1 + nodes/500)
	switch {
	case v.Settings["kernel"] == "reference":
		iteration = 5.5e-8 * demands * nodes
	case v.Algorithm == "hub-search":
		iteration = 1e-3
	}
	search := iteration * float64(cmp.Or(b.Iterations, 1000))
	e := estimate{search, search}
	if limit, err := units.Duration(v.Settings["solver_time"]); err == nil {
		e = e.plus(v.stepEstimate(iteration, limit.Seconds()))
	} else if v.Command != nil {
		e.worst = external.Deadline.Seconds()
	}
	switch limit := b.Time.Seconds(); {
	case v.Algorithm == "star":
		return estimate{1e-8 * nodes * nodes, 1e-8 * nodes * nodes}
	case b.Iterations == 0 && b.Target != nil:
		limit = cmp.Or(limit, time.Minute.Seconds())
		return estimate{min(limit, 2*e.likely), limit}
	case b.Iterations == 0 && limit > 0:
		return estimate{limit, limit}
	case limit > 0:
		return estimate{min(e.likely, limit), min(e.worst, limit)}
	}
	return e
}

// stepEstimate is the time of a model's solution, given that of one iteration of the heuristic.
func (v *variant) stepEstimate(iteration, limit float64) estimate {
	fixed, _ := strconv.ParseFloat(v.Settings["num_fix"], 64)
	if v.engine == solver.BuiltinEngine {
		// The model grows with the share that is not fixed, and so does the number of coolings.
		effort, _ := strconv.ParseFloat(v.Settings["effort"], 64)
		annealing := min(limit, 2*iteration*effort*math.Pow((100-fixed)/20, 4))
		return estimate{likely: annealing, worst: annealing}
	}
	// With less than 80% fixed, an engine seldom finishes.
	if fixed < 80 {
		return estimate{likely: limit, worst: limit}
	}
	return estimate{likely: min(0.4, limit), worst: limit}
}

func estimateAll(units []unit) (total estimate) {
	for _, u := range units {
		for _, v := range u.variants {
			total = total.plus(u.estimate(v))
		}
	}
	return total
}

func forecast(units []unit, jobs int) string {
	total, workers := estimateAll(units), float64(max(1, min(jobs, len(units))))
	text := fmt.Sprintf("%d runs to do: about %s of CPU time, or %s with --jobs %.0f", countRuns(units), roughly(total.likely), roughly(total.likely/workers), workers)
	if total.worst > total.likely+10 {
		text += fmt.Sprintf("; in the worst case, with every time limit reached, %s", roughly(total.worst/workers))
	}
	return text
}

// Describe prints the plan and its estimated time. It runs and writes nothing.
func (p *Plan) Describe(w io.Writer, o RunOptions) error {
	var executions []*execution
	for _, e := range p.parts {
		s, err := e.newExecution(p, o)
		if err != nil {
			return err
		}
		if err := s.preview(); err != nil {
			return err
		}
		block := e.manifest().Plan[0]
		table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
		fmt.Fprintf(table, "%s, in %s\n  instances (%d)\t%s\n  seeds (%d)\t%s\n", e.name, s.dir, len(e.instances), strings.Join(block.Instances, " "), len(e.seeds), seeds.Format(e.seeds))
		for _, v := range e.variants {
			words := slices.Concat([]string{v.Algorithm}, v.Command)
			for _, key := range slices.Sorted(maps.Keys(v.Settings)) {
				words = append(words, key+"="+v.Settings[key])
			}
			fmt.Fprintf(table, "  %s\t%s\n", v.Name, strings.Join(words, " "))
		}
		all := countRuns(e.pending(s.shard, func(records.Key) bool { return false }))
		fmt.Fprintf(table, "  %d runs planned, %d done, %s\n", all, all-countRuns(s.units), forecast(s.units, s.Jobs))
		if err := table.Flush(); err != nil {
			return err
		}
		executions = append(executions, s)
	}
	printNotices(executions...)
	return nil
}
