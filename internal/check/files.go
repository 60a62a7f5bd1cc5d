package check

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
)

// This file holds a folder's manifest, rows and traces against each other. It needs no instance.

func (f *folder) checkFiles(found *findings) {
	before := len(found.differences)
	best := records.BestRuns(f.Runs)
	for _, run := range f.Runs {
		for _, flaw := range slices.Concat(f.flawsOfRow(run, best[run.Instance]), flawsOfTrace(run)) {
			found.differ("%s: %s", run.Key, flaw)
		}
	}
	f.checkNoRowIsLost(found)
	if len(found.differences) == before {
		found.confirm("The rows agree with their traces and with each other.")
	}
}

// flawsOfRow takes the cheapest run on the row's instance.
func (f *folder) flawsOfRow(run, best records.Run) (flaws []string) {
	if !run.Solved() {
		return nil
	}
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
	key, follows := f.LeaderOf(run.Key)
	if leader, isStored := f.Run(key); follows && isStored && !run.Follows(leader) {
		flaws = append(flaws, fmt.Sprintf("it was given %g s, but %s took %g s",
			run.BudgetSeconds, key.Variant, leader.Time()))
	}
	return flaws
}

func flawsOfTrace(run records.Run) []string {
	if !run.Solved() {
		return nil
	}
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
		case f.Reference:
			found.differ("%s: it was planned, but has no row", key)
		case safe.IsFile(filepath.Join(f.Dir, key.SolutionFile())):
			found.differ("%s: it has a solution, but no row; if the experiment was cut short "+
				"there, run it again", key)
		default:
			yetToDo++
		}
	}
	if yetToDo > 0 {
		found.leave("%s: planned, but not done.", report.Plural(yetToDo, "run"))
	}
}
