package netfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/textio"
)

// This file reads lists of edges, such as CSV, whose nodes are names.

func (n *Network) readEdgesUnder(head textio.Rows) error {
	h := header(slices.Clone(head.Cells))
	c, isPair := h.guessNodeColumns()
	others := h.others(c.from, c.to)
	numeric := numericColumns(head, others)
	var err error
	c.value, err = h.costColumn(others, numeric, n.options)

	isPlainlyThird := len(h) == 3 && slices.Equal(numeric, []int{2}) && n.options.CostColumn == ""
	switch {
	case isPlainlyThird && (err != nil || !isPair):
		c.value = 2
		n.Repaired(n.Text, head.Line, "taken for a header, with the columns as from, to and cost")
	case err != nil:
		return head.Failf("%w", err)
	case !isPair && len(others) > 1 && c.from == 0 && n.options.CostColumn == "":
		return head.Failf("cannot tell which of the columns %s hold the nodes; head them from and "+
			"to, or if they are the first two, name the cost with %s",
			quoted(h), n.options.Advice("cost_column"))
	}
	n.Format = "a list of edges, with the columns " + h.list([]int{c.from, c.to, c.value})
	first := head.Copy()
	hasEdges := first.Next()
	if !hasEdges {
		return head.Failf("no edges follow the header")
	}
	if err := n.readEdges(first, c); err != nil {
		return err
	}
	return n.refuseEdgesAboveHeader(head)
}

// refuseEdgesAboveHeader lets any title stand there, but for one that joins two nodes.
func (n *Network) refuseEdgesAboveHeader(head textio.Rows) error {
	for _, row := range above(head) {
		if n.Nodes.has(row.Cell(0)) && n.Nodes.has(row.Cell(1)) {
			return row.Failf("this looks like an edge, but the header is on line %d", head.Line)
		}
	}
	return nil
}

// readEdgesFrom starts at the first row that is plainly an edge.
func (n *Network) readEdgesFrom(first textio.Rows) error {
	if head, hasHeader := headerAbove(first); hasHeader && !namesNodesBelow(head) {
		return n.readEdgesUnder(head)
	}
	c := threeColumns
	if asked := n.options.CostColumn; asked != "" {
		number, err := strconv.Atoi(asked)
		if err != nil || number < 3 || number > len(first.Cells) {
			return first.Failf("the list has no header, so %s takes a number from 3 to %d",
				n.options.Name("cost_column"), len(first.Cells))
		}
		c = columns{from: 0, to: 1, value: number - 1, width: len(first.Cells)}
	}
	n.Format = fmt.Sprintf("a list of edges with no header, and the cost in column %d", c.value+1)
	if err := n.readEdges(first, c); err != nil {
		return err
	}
	if title := above(first); title != nil {
		n.Repaired(n.Text, title[0].Line, "taken for a title, with the columns below as from, "+
			"to and cost")
	}
	return refuseDataAbove(first, &n.Nodes, "two nodes and a cost")
}

// namesNodesBelow is true of a row that only seems to be a header, such as "Rio,Lima,unknown".
func namesNodesBelow(head textio.Rows) bool {
	if slices.Concat(moneyNames, measureNames).appearsIn(head.Cell(2)) {
		return false
	}
	for rows := head.Copy(); rows.Next(); {
		for _, cell := range rows.Cells[:min(2, len(rows.Cells))] {
			if cell == head.Cell(0) || cell == head.Cell(1) {
				return true
			}
		}
	}
	return false
}

// readEdges starts at the current row.
func (n *Network) readEdges(first textio.Rows, c columns) error {
	n.reserveForList()
	r := &reader{Rows: first.Copy()}
	names := namer{Network: n, lowerCase: map[string]bool{}}
	err := r.VisitRest(func() error {
		if err := c.check(r); err != nil {
			return err
		}
		u, err := names.node(r, r.Cells[c.from])
		if err != nil {
			return err
		}
		v, err := names.node(r, r.Cells[c.to])
		if err != nil {
			return err
		}
		return n.addAt(r, u, v, r.Cell(c.value))
	})
	if err != nil {
		return err
	}
	n.noteDoubtfulComment(r)
	names.warnOfNearMisses()
	if n.isStackedMatrix() {
		return cmp.Or(r.finish(), n.checkZeros())
	}
	return r.finish()
}

// namer makes the nodes of a list that does not declare them.
type namer struct {
	*Network
	lowerCase map[string]bool
	// For each node, uses counts its mentions and firstLine has the first.
	uses, firstLine []int
	// recent has the last node found for each short hash of a name. A list may have millions of names,
	// and this finds them in half the time of a map.
	recent [1 << 16]uint16
}

func (n *namer) lookUp(name string) (v int, known bool) {
	var hash uint16
	for i := range len(name) {
		hash = 31*hash + uint16(name[i])
	}
	if v := int(n.recent[hash]); v < n.Nodes.Count && n.Nodes.names[v] == name {
		return v, true
	}
	v, known = n.Nodes.lookUp(name)
	n.recent[hash] = uint16(v)
	return v, known
}

func (n *namer) node(r *reader, name string) (int, error) {
	if v, known := n.lookUp(name); known {
		n.uses[v]++
		return v, nil
	}
	v, err := n.Nodes.add(name)
	if err != nil {
		return 0, r.Failf("%w", err)
	}
	if n.lowerCase[strings.ToLower(name)] {
		n.Repaired(n.Text, r.Line,
			"a name differs from another only in case, and is a node of its own")
	}
	n.lowerCase[strings.ToLower(name)] = true
	n.uses = append(n.uses, 1)
	n.firstLine = append(n.firstLine, r.Line)
	return v, nil
}
