// This program has a method that does more than the baseline, and may or may not count it.
package main

import (
	"github.com/twopath/twopath/cmd/twopath/cli"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
)

// padded follows each iteration with some of a second search, which the work clock does not see,
// because it is not on the run's own instance.
type padded struct {
	padding int
	counted bool
}

func (p padded) Solve(run *solver.Run) (solver.Answer, error) {
	search := grasp.NewSearch(run.Instance, run.Seed, grasp.DefaultOptions())
	unseen := grasp.NewSearch(run.Instance.Clone(), run.Seed, grasp.DefaultOptions())
	for run.Next() {
		before := run.Elapsed()
		search.Step()
		run.Report(search.Cost())
		iteration := run.Elapsed() - before
		for range p.padding {
			unseen.Step()
			if p.counted {
				run.AddWork(iteration)
			}
		}
	}
	return search.Answer(), nil
}

func main() {
	solver.Register("padded", "", func(p *solver.Params) solver.Algorithm {
		return padded{
			padding: p.Int("padding", 0, 0, 100, ""),
			counted: p.Choice("counted", []string{"no", "yes"}, "") == "yes",
		}
	})
	cli.Main()
}
