package check

import (
	"errors"
	"io/fs"
	"path/filepath"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver/problem"
)

// solutionCheck verifies a folder's solutions, instance by instance.
type solutionCheck struct {
	*folder
	found *findings
	// mustHave is false of a run whose solution a sealed folder does not keep.
	mustHave          func(records.Run) bool
	verified, notKept int
}

func (c *solutionCheck) verifyAllOn(name string, in *problem.Instance) {
	for _, run := range c.Runs {
		if run.Instance == name && run.Solved() {
			c.verify(run, in)
		}
	}
}

func (c *solutionCheck) verify(run records.Run, in *problem.Instance) {
	cost, err := verifyFile(in, filepath.Join(c.Dir, run.SolutionFile()))
	isAbsent := errors.Is(err, fs.ErrNotExist)
	switch {
	case isAbsent && !c.mustHave(run):
		c.notKept++
	case isAbsent:
		c.found.add(different, "%s: its solution %s is missing", run.Key, run.SolutionFile())
	case err != nil:
		c.found.add(different, "%s: its solution fails verification: %v", run.Key, err)
	case cost.Compare(run.Cost) != 0:
		c.found.add(different, "%s: its row has the cost %s, but its solution costs %s",
			run.Key, run.Cost, cost)
	default:
		c.verified++
	}
}

func verifyFile(in *problem.Instance, path string) (records.Amount, error) {
	solution, err := problem.ReadSolution(in, path)
	if err != nil {
		return "", err
	}
	cost, err := problem.Verify(in, solution)
	return records.Amount(in.FormatCost(cost)), err
}

func (c *solutionCheck) sumUp() {
	if c.verified > 0 {
		c.found.add(verified, "%s: the solution is feasible, and costs what the row says.",
			study.Plural(c.verified, "run"))
	}
	if c.notKept > 0 {
		c.found.add(notChecked,
			"%s: no solution to verify, because a sealed folder keeps only the best.",
			study.Plural(c.notKept, "run"))
	}
}
