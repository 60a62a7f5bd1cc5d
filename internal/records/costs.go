package records

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/twopath/twopath/internal/base/lazy"
)

// A spreadsheet saves a number as it shows it, so that 123456789013 becomes 1.23457E+11, and 2.718
// may become 2.72. This file holds each row's cost against the other places that have it.

var statedCost = lazy.Regexp(`\A# cost: ([0-9]+(\.[0-9]+)?)\r?\n`)

// costOfSolution is empty if the run has no solution's file that states one.
func (r *Results) costOfSolution(run Run) Amount {
	file, err := os.Open(filepath.Join(r.Dir, run.SolutionFile()))
	if err != nil {
		return ""
	}
	defer file.Close()
	opening, _ := io.ReadAll(io.LimitReader(file, 64))
	if match := statedCost().FindSubmatch(opening); match != nil {
		return Amount(match[1])
	}
	return ""
}

func (r *Results) checkCost(run Run) error {
	const advice = "a spreadsheet may have rounded it. Restore the file from a copy, or delete the " +
		"rows that were changed so that their runs are done again"
	if !run.Solved() {
		return nil
	}
	if stated := r.costOfSolution(run); stated != "" && differ(stated, run.Cost) {
		return fmt.Errorf("the cost is %s here, but %s in %s; %s",
			run.Cost, stated, run.SolutionFile(), advice)
	}
	if run.Bound != "" && run.Bound.Compare(run.Cost) > 0 {
		return fmt.Errorf("the bound %s lies above the cost %s; %s", run.Bound, run.Cost, advice)
	}
	return nil
}

func differ(a, b Amount) bool { return a != b && a.Compare(b) != 0 }

// warnOfOtherCosts is for the runs without a solution's file, as in a sealed folder. A trace that
// disagrees may also have lost its end, so this refuses nothing.
func (r *Results) warnOfOtherCosts() {
	for _, run := range r.Runs {
		if len(run.Trace) == 0 {
			continue
		}
		if last := run.Trace[len(run.Trace)-1].Cost; differ(last, run.Cost) {
			r.Warnings = append(r.Warnings, fmt.Sprintf("the run %s costs %s in %s, but %s in %s; "+
				"a spreadsheet may have rounded one of these files",
				run.Key, run.Cost, runsFile, last, tracesFile))
			return
		}
	}
}
