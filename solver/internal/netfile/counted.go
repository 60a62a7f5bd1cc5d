package netfile

import "github.com/twopath/twopath/internal/base/textio"

// This file reads the authors' format, whose nodes are numbers and whose lists open with counts.

// isCount is true of the line that opens the authors' list of demands.
func isCount(cells []string) bool { return len(cells) == 1 && allDigits(cells[0]) }

// isCounts is true of the line that opens the authors' list of edges.
func isCounts(cells []string) bool {
	return len(cells) == 2 && allDigits(cells[0]) && allDigits(cells[1])
}

// readCounted starts at the line `nodes edges`. Demands may follow the edges.
func (n *Network) readCounted(rows textio.Rows) error {
	n.Format = "the authors' format"
	r := &reader{Rows: rows}
	nodes, ok := wholeNumber(r.Cells[0])
	if !ok || CheckCount(nodes) != nil {
		return r.Failf("%.30s nodes are outside the limits of 2 to %d", r.Cells[0], MaxNodes)
	}
	claimed, ok := wholeNumber(r.Cells[1])
	if !ok {
		return r.Failf("the edge count %.30s is too large", r.Cells[1])
	}
	n.reserveForList()
	r.Delimiter = delimiterBelow(rows, 3)
	numbers := nodeNumbers{nodes: nodes, headerLine: r.Line}
	hasDemands := false
	for r.Next() {
		hasDemands = isCount(r.Cells)
		if hasDemands {
			break
		}
		ends, err := numbers.read(r)
		if err != nil {
			return err
		}
		if err := n.addAt(r, ends[0], ends[1], r.Cell(2)); err != nil {
			return err
		}
	}
	if len(n.links) != claimed {
		return r.Errorf(numbers.headerLine, "the header declares %d edges, but %d follow, "+
			"up to line %d", claimed, len(n.links), r.Line)
	}
	n.number(numbers)
	if err := r.finish(); err != nil || !hasDemands || n.options.SkipDemands {
		return err
	}
	n.Demands = n.newDemands(n.Text)
	return n.Demands.readCounted(r.Rows)
}

// nodeNumbers checks that n nodes are either 0 to n − 1 or 1 to n. Which, only the edges can tell.
type nodeNumbers struct {
	nodes, headerLine int
	// These are the latest lines with the nodes 0 and n, or 0.
	lineOfZero, lineOfLast int
}

func (n *nodeNumbers) read(r *reader) (ends [2]int, err error) {
	if err := threeColumns.check(r); err != nil {
		return ends, err
	}
	for i := range ends {
		node, ok := wholeNumber(r.Cells[i])
		inRange := node >= 0 && node <= n.nodes
		if !ok || !inRange {
			return ends, r.Failf("unknown node %.60q: line %d declares %d nodes",
				r.Cells[i], n.headerLine, n.nodes)
		}
		switch node {
		case 0:
			n.lineOfZero = r.Line
		case n.nodes:
			n.lineOfLast = r.Line
		}
		ends[i] = node
	}
	if n.lineOfZero > 0 && n.lineOfLast > 0 {
		return ends, r.Failf("unknown node: %d nodes cannot include both 0 (line %d) and "+
			"%d (line %d)", n.nodes, n.lineOfZero, n.nodes, n.lineOfLast)
	}
	return ends, nil
}

// number settles the nodes, once the links have shown where they start.
func (n *Network) number(numbers nodeNumbers) {
	n.Nodes = Numbered(numbers.nodes)
	if numbers.lineOfZero > 0 {
		n.Nodes.first = 0
		return
	}
	for i := range n.links {
		n.links[i].from--
		n.links[i].to--
	}
}

// readCounted starts at the line with the number of demands.
func (d *Demands) readCounted(rows textio.Rows) error {
	d.Format = "the authors' format"
	claimed, ok := wholeNumber(rows.Cells[0])
	if !ok || claimed > MaxDemands {
		return rows.Failf("%.30s demands are over the limit of %d", rows.Cells[0], MaxDemands)
	}
	r := &reader{Rows: rows}
	r.Delimiter = delimiterBelow(rows, 2)
	for r.Next() {
		s, t, err := twoColumns.readPair(r, d.nodes)
		if err != nil {
			return err
		}
		d.Rows = append(d.Rows, Demand{S: s, T: t, Volume: NoVolume, Line: r.Line})
	}
	if len(d.Rows) != claimed {
		return rows.Failf("the header declares %d demands, but %d follow", claimed, len(d.Rows))
	}
	return nil
}

// delimiterBelow finds the delimiter that splits the line after a count into width cells.
// The count's own line says little, and files mix tabs with spaces.
func delimiterBelow(rows textio.Rows, width int) byte {
	for _, delimiter := range []byte{';', textio.Blanks, ',', '|'} {
		probe := rows.Copy()
		probe.Delimiter = delimiter
		found := probe.Next()
		fits := len(probe.Cells) == width && allDigits(probe.Cells[0])
		if found && fits {
			return delimiter
		}
	}
	return textio.Blanks
}
