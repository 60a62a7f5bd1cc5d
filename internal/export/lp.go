package export

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/twopath/twopath/solver/problem"
)

// LP writes the whole model with its stronger link rows, in CPLEX's LP format. Its names hold only
// the nodes' numbers, from 1, and its comments say which node has which.
//
// It follows the definition directly, and shares no code with the bound or with the method exact.
// Their tests use it as an independent statement of the model.
func LP(w io.Writer, in *problem.Instance) error {
	m := lpModel{Writer: bufio.NewWriter(w), in: in, isDemand: map[problem.Edge]bool{}}
	for _, d := range in.Demands() {
		m.isDemand[problem.NewEdge(d.S, d.T)] = true
	}
	m.writeLegend()
	fmt.Fprintln(m, "Minimize\n cost:")
	for e := range in.Edges() {
		fmt.Fprintf(m, "  + %s %s\n", costOf(in, e), edgeName(e))
	}
	fmt.Fprintln(m, "Subject To")
	for _, d := range in.Demands() {
		m.writeDemand(problem.NewEdge(d.S, d.T))
	}
	for e := range in.Edges() {
		for root := range in.Nodes() {
			m.writeLink(root, e)
		}
	}
	fmt.Fprintln(m, "Binaries")
	for e := range in.Edges() {
		fmt.Fprintf(m, " %s\n", edgeName(e))
	}
	fmt.Fprintln(m, "End")
	return m.Flush()
}

type lpModel struct {
	*bufio.Writer
	in       *problem.Instance
	isDemand map[problem.Edge]bool
}

func (m lpModel) writeLegend() {
	fmt.Fprintln(m, `\ x_U_V buys the edge between the nodes U and V.`)
	fmt.Fprintln(m, `\ f_S_T_W joins the demand between S and T over the node W.`)
	for v := range m.in.Nodes() {
		if name := m.in.NodeName(v); name != fmt.Sprint(v+1) {
			// The format has only ASCII and short lines, and a quoted name stays on its line.
			fmt.Fprintf(m, "\\ Node %d is %+.40q.\n", v+1, name)
		}
	}
}

func edgeName(e problem.Edge) string { return fmt.Sprintf("x_%d_%d", e.U+1, e.V+1) }

// flow has the name of a path's variable, and is empty if there is no such demand or path.
func (m lpModel) flow(s, t, via int) []string {
	ends := problem.NewEdge(s, t)
	if via == s || via == t || !m.isDemand[ends] {
		return nil
	}
	if _, exists := m.in.PathCost(problem.Demand{S: s, T: t}, via); !exists {
		return nil
	}
	return []string{fmt.Sprintf("f_%d_%d_%d", ends.U+1, ends.V+1, via+1)}
}

func (m lpModel) writeDemand(ends problem.Edge) {
	var ways []string
	if _, exists := m.in.Cost(ends.U, ends.V); exists {
		ways = append(ways, edgeName(ends))
	}
	for via := range m.in.Nodes() {
		ways = append(ways, m.flow(ends.U, ends.V, via)...)
	}
	fmt.Fprintf(m, " demand_%d_%d: %s = 1\n", ends.U+1, ends.V+1, strings.Join(ways, "\n  + "))
}

// writeLink says that the two paths from a root that end in an edge need it, and exclude each
// other.
func (m lpModel) writeLink(root int, e problem.Edge) {
	flows := append(m.flow(root, e.U, e.V), m.flow(root, e.V, e.U)...)
	if flows != nil {
		fmt.Fprintf(m, " link_%d_%d_%d: %s - %s <= 0\n",
			root+1, e.U+1, e.V+1, strings.Join(flows, " + "), edgeName(e))
	}
}
