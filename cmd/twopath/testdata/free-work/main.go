// This program has a method that does more than the baseline, and may or may not count it.
package main

import (
	"time"

	"github.com/twopath/twopath/cmd/twopath/cli"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
)

// padded follows each iteration with a loop of its own that takes some times as long.
type padded struct {
	padding int
	counted bool
}

func (p padded) Solve(run *solver.Run) (solver.Answer, error) {
	search := grasp.NewSearch(run.Instance, run.Seed, grasp.DefaultOptions())
	for run.Next() {
		before := run.Now(0)
		search.Step()
		run.Report(search.Cost())
		after := run.Now(0)
		for run.Now(0).CPU < after.CPU+time.Duration(p.padding)*(after.CPU-before.CPU) {
		}
		if p.counted {
			run.AddWork(time.Duration(p.padding) * (after.Work - before.Work))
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
