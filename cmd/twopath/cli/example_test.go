package cli_test

import (
	"github.com/twopath/twopath/cmd/twopath/cli"
	"github.com/twopath/twopath/solver"
)

type everyEdge struct{}

func (everyEdge) Solve(run *solver.Run) (answer solver.Answer, err error) {
	for edge := range run.Instance.Edges() {
		answer.Solution = append(answer.Solution, edge)
	}
	return answer, nil
}

func ExampleMain() {
	solver.Register("every-edge", "buys the whole graph", func(*solver.Params) solver.Algorithm {
		return everyEdge{}
	})
	cli.Main()
}
