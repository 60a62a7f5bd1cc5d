package export

import (
	"bufio"
	"fmt"
	"io"
	"slices"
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
	// The lists keep the time in proportion to the model, where most pairs are no edge and no
	// demand.
	neighbours, partners := make([][]int, in.Nodes()), make([][]int, in.Nodes())
	for e := range in.Edges() {
		neighbours[e.U] = append(neighbours[e.U], e.V)
		neighbours[e.V] = append(neighbours[e.V], e.U)
	}
	for _, d := range in.Demands() {
		m.isDemand[problem.NewEdge(d.S, d.T)] = true
		partners[d.S] = append(partners[d.S], d.T)
		partners[d.T] = append(partners[d.T], d.S)
	}
	m.writeLegend()
	fmt.Fprintln(m, "Minimize\n cost:")
	for e := range in.Edges() {
		fmt.Fprintf(m, "  + %s %s\n", costOf(in, e), edgeName(e))
	}
	fmt.Fprintln(m, "Subject To")
	for _, d := range in.Demands() {
		m.writeDemand(problem.NewEdge(d.S, d.T), shorter(neighbours[d.S], neighbours[d.T]))
		if err := m.failure(); err != nil {
			return err
		}
	}
	for e := range in.Edges() {
		// A root has a demand to one end of the edge, and an edge to the other.
		roots := slices.Concat(
			shorter(partners[e.U], neighbours[e.V]), shorter(partners[e.V], neighbours[e.U]))
		slices.Sort(roots)
		for _, root := range slices.Compact(roots) {
			m.writeLink(root, e)
		}
		if err := m.failure(); err != nil {
			return err
		}
	}
	fmt.Fprintln(m, "Binaries")
	for e := range in.Edges() {
		fmt.Fprintf(m, " %s\n", edgeName(e))
	}
	fmt.Fprintln(m, "End")
	return m.Flush()
}

// shorter is enough to look through for the nodes that are in both lists.
func shorter(a, b []int) []int {
	if len(b) < len(a) {
		return b
	}
	return a
}

type lpModel struct {
	*bufio.Writer
	in       *problem.Instance
	isDemand map[problem.Edge]bool
}

// failure ends a long model as soon as a write has failed, which the buffer remembers.
func (m lpModel) failure() error {
	_, err := m.Write(nil)
	return err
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

func (m lpModel) writeDemand(ends problem.Edge, vias []int) {
	var ways []string
	if _, exists := m.in.Cost(ends.U, ends.V); exists {
		ways = append(ways, edgeName(ends))
	}
	for _, via := range vias {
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
