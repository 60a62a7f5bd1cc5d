package check

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// This file holds a folder's manifest, rows and traces against each other. It needs no instance.

func (f *folder) checkFiles(found *findings) {
	before := len(found.sentences[different])
	best := records.BestRuns(f.Runs)
	var unexplained reasons
	for _, run := range lists.Filter(f.Runs, records.Run.Solved) {
		s := f.sideOf(run)
		flaws := slices.Concat(s.flawsOfRow(best[run.Instance]), s.flawsOfTime(), flawsOfTrace(run))
		for _, flaw := range flaws {
			found.add(different, "%s: %s", run.Key, flaw)
		}
		if s.stoppedEarly() && !s.variant.goesOnToItsLimit(run) && !run.OnWorkClock {
			unexplained.add(run.Variant)
		}
	}
	f.checkNoRowIsLost(found)
	if len(found.sentences[different]) == before {
		found.add(verified, "The rows agree with their traces, their budgets and each other.")
	}
	unexplained.addTo(found, notChecked, "%s of %s: ended well before the time limit, and only the "+
		"method knows why.")
}

// flawsOfRow takes the cheapest run on the row's instance.
func (s side) flawsOfRow(best records.Run) (flaws []string) {
	run := s.Run
	if run.Bound != "" && run.Bound.Compare(best.Cost) > 0 {
		flaws = append(flaws, fmt.Sprintf("its lower bound %s lies above the cost %s of %s",
			run.Bound, best.Cost, best.Key))
	}
	if run.HeuristicCost != "" && run.HeuristicCost.Compare(run.Cost) < 0 {
		flaws = append(flaws, fmt.Sprintf("it costs %s, which is more than the %s of its heuristic",
			run.Cost, run.HeuristicCost))
	}
	if p := run.BeforeProof; p != nil && p.Cost.Compare(run.Cost) < 0 {
		flaws = append(flaws, fmt.Sprintf("it costs %s, which is more than the %s before its proof",
			run.Cost, p.Cost))
	}
	hasNoProver := experiments.IsBuiltIn(s.variant.method) && run.Engine == solver.BuiltinEngine
	if run.Status == records.Optimal && hasNoProver {
		flaws = append(flaws, "its status is optimal, but the built-in engine proves nothing")
	}
	isEndedByBudget := run.Status == records.Complete || run.Status == records.TargetReached
	if isEndedByBudget && s.meetsTarget(run.Point) != (run.Status == records.TargetReached) {
		flaws = append(flaws, "its status "+run.Status+" does not fit its cost and its target")
	}
	return flaws
}

func flawsOfTrace(run records.Run) []string {
	if len(run.Trace) == 0 {
		return []string{"it has no trace"}
	}
	last := run.Trace[len(run.Trace)-1]
	if last.Cost.Compare(run.Cost) != 0 {
		return []string{fmt.Sprintf("its row has the cost %s, but its trace ends at %s",
			run.Cost, last.Cost)}
	}
	if last.Iterations > run.Iterations || records.ClearlyLonger(last.Seconds, run.Seconds) {
		return []string{"its trace goes on after the end that its row gives"}
	}
	if run.MissesItsEnd {
		return []string{"its trace does not lead to the end that trace_ends.csv gives"}
	}
	points := slices.Concat(run.Trace, run.Beyond)
	for i, next := range points[1:] {
		p := points[i]
		goesBack := next.Iterations < p.Iterations || records.ClearlyLonger(p.Seconds, next.Seconds)
		if goesBack || next.Cost.Compare(p.Cost) >= 0 {
			return []string{fmt.Sprintf("in its trace, the point with the cost %s is no later "+
				"improvement on that with %s", next.Cost, p.Cost)}
		}
	}
	return nil
}

// checkNoRowIsLost takes a planned run without a row for one that is yet to be done, unless the
// folder is sealed or the run has left its solution.
func (f *folder) checkNoRowIsLost(found *findings) {
	yetToDo := 0
	for _, key := range f.Missing() {
		switch {
		case f.Sealed:
			found.add(different, "%s: it was planned, but has no row", key)
		case safe.IsFile(filepath.Join(f.Dir, key.SolutionFile())):
			found.add(different, "%s: it has a solution, but no row; if the experiment was cut short "+
				"there, run it again", key)
		default:
			yetToDo++
		}
	}
	if yetToDo > 0 {
		found.add(notChecked, "%s: planned, but not done.", study.Plural(yetToDo, "run"))
	}
}
