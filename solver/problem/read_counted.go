package problem

import "github.com/twopath/twopath/internal/base/textio"

// This file reads the authors' format, whose nodes are numbers and whose lists open with counts.

// readCountedEdges starts at the line `nodes edges`. If demands follow, it returns the rows at
// their count.
func (b *builder) readCountedEdges(rows textio.Rows) (demands *textio.Rows, err error) {
	nodes, ok := wholeNumber(rows.Cells[0])
	if !ok || !isNodeCount(nodes) {
		return nil, rows.Failf("%.30s nodes are outside the limits of 2 to %d",
			rows.Cells[0], maxNodes)
	}
	claimed, ok := wholeNumber(rows.Cells[1])
	if !ok {
		return nil, rows.Failf("the edge count %.30s is too large", rows.Cells[1])
	}
	b.nodes = nodes
	b.reserve(rows)
	rows.Delimiter = delimiterBelow(rows, 3)
	numbers := nodeNumbers{nodes: nodes, headerLine: rows.Line}
	var marks textio.Marks
	for rows.Next() {
		if isCount(rows.Cells) {
			demands = &rows
			break
		}
		ends, err := numbers.read(&rows)
		if err != nil {
			return nil, err
		}
		if err := b.readEdge(&rows, ends[0], ends[1], rows.Cell(2), &marks); err != nil {
			return nil, err
		}
	}
	if len(b.edges) != claimed {
		return nil, rows.Errorf(numbers.headerLine, "the header declares %d edges, but %d follow, "+
			"up to line %d", claimed, len(b.edges), rows.Line)
	}
	if numbers.lineOfZero == 0 {
		b.numberFromOne()
	}
	return demands, marks.Check(rows.Text)
}

// nodeNumbers checks that n nodes are either 0 to n − 1 or 1 to n. Which, only the edges can tell.
type nodeNumbers struct {
	nodes, headerLine int
	// These are the latest lines with the nodes 0 and n, or 0.
	lineOfZero, lineOfLast int
}

func (n *nodeNumbers) read(rows *textio.Rows) (ends [2]int, err error) {
	if err := pairCostColumns.check(rows); err != nil {
		return ends, err
	}
	for i := range ends {
		node, ok := wholeNumber(rows.Cells[i])
		inRange := node >= 0 && node <= n.nodes
		if !ok || !inRange {
			return ends, rows.Failf("unknown node %.60q: line %d declares %d nodes",
				rows.Cells[i], n.headerLine, n.nodes)
		}
		switch node {
		case 0:
			n.lineOfZero = rows.Line
		case n.nodes:
			n.lineOfLast = rows.Line
		}
		ends[i] = node
	}
	if n.lineOfZero > 0 && n.lineOfLast > 0 {
		return ends, rows.Failf("unknown node: %d nodes cannot include both 0 (line %d) and "+
			"%d (line %d)", n.nodes, n.lineOfZero, n.nodes, n.lineOfLast)
	}
	return ends, nil
}

func (b *builder) numberFromOne() {
	b.firstNode = 1
	for i := range b.edges {
		b.edges[i].u--
		b.edges[i].v--
	}
}

// readCountedDemands starts at the line with their number.
func (b *builder) readCountedDemands(rows textio.Rows) error {
	headerLine := rows.Line
	claimed, ok := wholeNumber(rows.Cells[0])
	if !ok || claimed > maxDemands {
		return rows.Failf("%.30s demands are over the limit of %d", rows.Cells[0], maxDemands)
	}
	rows.Delimiter = delimiterBelow(rows, 2)
	count := 0
	for rows.Next() {
		s, t, err := b.readPair(&rows, pairColumns)
		if err != nil {
			return err
		}
		if err := b.addDemand(Demand{s, t}, rows.Text, rows.Line); err != nil {
			return err
		}
		count++
	}
	if count != claimed {
		return rows.Errorf(headerLine, "the header declares %d demands, but %d follow",
			claimed, count)
	}
	return nil
}
