package problem

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/solver/internal/netfile"
)

// FormatSolution returns a solution's file: a comment with its cost, then an edge on each line.
// Numbered nodes stand between spaces, and named ones in CSV.
func FormatSolution(in *Instance, solution Solution) []byte {
	var lines strings.Builder
	if !in.Numbered() {
		lines.WriteString(safe.CSVRow("from", "to", "cost"))
	}
	var total Cost
	for _, e := range slices.SortedFunc(slices.Values(solution), Edge.Compare) {
		cost, _ := in.Cost(e.U, e.V)
		total += cost
		if in.Numbered() {
			lines.WriteString(in.NodeName(e.U) + " " + in.NodeName(e.V) + "\n")
		} else {
			lines.WriteString(safe.CSVRow(in.NodeName(e.U), in.NodeName(e.V), in.FormatCost(cost)))
		}
	}
	return fmt.Appendf(nil, "# cost: %s\n%s", in.FormatCost(total), lines.String())
}

// ReadSolution reads a list of edges, and checks any cost that the file states against the
// instance. It leaves feasibility to [Verify].
func ReadSolution(in *Instance, path string) (Solution, error) {
	text, err := readFile(path)
	if err != nil {
		return nil, err
	}
	return parseSolution(in, text)
}

var statedCost = lazy.Regexp(`(?im)^#[ \t]*cost:[ \t]*([0-9]+([.,][0-9]+)?)`)

func parseSolution(in *Instance, text textio.Text) (Solution, error) {
	bought, err := netfile.ReadSolution(text, &in.names)
	if err != nil {
		return nil, err
	}
	var solution Solution
	var total Cost
	lines := map[Edge]int{}
	for _, e := range bought {
		edge := NewEdge(e.U, e.V)
		cost, ok := in.Cost(e.U, e.V)
		name := in.pairName(e.U, e.V)
		switch {
		case !ok:
			return nil, text.Errorf(e.Line, "edge %s is not in the graph", name)
		case lines[edge] > 0:
			return nil, text.Errorf(e.Line, "edge %s is already on line %d", name, lines[edge])
		case e.Cost != "" && !in.states(e.Cost, cost):
			return nil, text.Errorf(e.Line, "edge %s costs %s in the instance, not %.40s",
				name, in.FormatCost(cost), e.Cost)
		}
		solution = append(solution, edge)
		lines[edge] = e.Line
		total += cost
	}
	if err := in.checkStatedCost(text, solution, total); err != nil {
		return nil, err
	}
	return solution, nil
}

func (in *Instance) checkStatedCost(text textio.Text, solution Solution, total Cost) error {
	match := statedCost().FindStringSubmatchIndex(text.Content)
	if match == nil {
		return nil
	}
	stated := text.Content[match[2]:match[3]]
	if in.states(stated, total) {
		return nil
	}
	// Infeasibility is the more useful news about a file that lost a line.
	if _, err := Verify(in, solution); err != nil {
		return text.Errorf(0, "%w", err)
	}
	return text.Errorf(text.LineAt(match[0]), "the stated cost is %.40s, but the edges cost %s",
		stated, in.FormatCost(total))
}

// states reports whether a cell holds a cost, to the instance's precision.
func (in *Instance) states(cell string, cost Cost) bool {
	stated, err := textio.ParseDecimal(strings.Replace(cell, ",", ".", 1))
	if err != nil || stated.Float() > in.Float(maxTotalCost) {
		return false
	}
	return Cost(stated.Scaled(in.decimals)) == cost
}
