package problem

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/textio"
)

func isCounts(cells []string) bool {
	return len(cells) == 2 && allDigits(cells[0]) && allDigits(cells[1])
}

func allDigits(cell string) bool { return cell != "" && strings.Trim(cell, "0123456789") == "" }

// readEdges reads either form of edge list. If demands follow, it returns the rows at their count.
func (b *builder) readEdges(text textio.Text) (rest textio.Rows, hasDemands bool, err error) {
	isEdgeHeader := func(cells []string) bool {
		c, ok := headerColumns(cells)
		return ok && c.cost >= 0
	}
	rows, found := text.Find(func(cells []string) bool { return isCounts(cells) || isEdgeHeader(cells) })
	first, hasEdge := text.Find(func(cells []string) bool {
		return len(cells) == 3 && cells[0] != "" && cells[1] != "" && looksNumeric(cells[2])
	})
	// A title can look like an edge, but then not under the delimiter of the list below it.
	titled := !hasEdge || rows.Line < first.Line || !isCounts(rows.Cells) || !allDigits(first.Cells[0])
	switch {
	case found && titled && isCounts(rows.Cells):
		return b.readCountedEdges(rows)
	case found && titled:
		c, _ := headerColumns(rows.Cells)
		if !rows.Next() {
			return rest, false, rows.Failf("no edges follow the header")
		}
		return rest, false, b.readNamedEdges(rows, c)
	case hasEdge:
		if above := text.Rows(first.Delimiter); above.Next() && above.Line < first.Line {
			b.repaired(text, above.Line, "taken for a title or a header, with the columns below as from, to and cost")
		}
		return rest, false, b.readNamedEdges(first, columns{0, 1, 2, 3})
	}
	return rest, false, text.Errorf(1, "not an edge list: expected a line `nodes edges`, or a header such as from,to,cost")
}

// reserve sizes the edge list by the file, never by what its header claims.
func (b *builder) reserve(rows textio.Rows) {
	const shortestLine = len("1 2 3\n")
	lines := min(strings.Count(rows.Content, "\n"), len(rows.Content)/shortestLine) + 1
	b.edges, b.places = slices.Grow(b.edges, lines), slices.Grow(b.places, lines)
}

func (b *builder) readEdge(rows *textio.Rows, u, v int, cell string, marks *textio.Marks) error {
	if cell == "" {
		return rows.Failf("the edge has no cost")
	}
	cell, err := marks.Normalize(rows, cell)
	if err != nil {
		return err
	}
	cost, err := textio.ParseDecimal(cell)
	if err != nil {
		return rows.Failf("cost %w", err)
	}
	if err := b.addEdge(u, v, cost, rows.Line); err != nil {
		return rows.Failf("%w", err)
	}
	return nil
}

func (b *builder) readCountedEdges(rows textio.Rows) (rest textio.Rows, hasDemands bool, err error) {
	header := rows.Line
	nodes, ok := wholeNumber(rows.Cells[0])
	if !ok || nodes < 2 || nodes > maxNodes {
		return rest, false, rows.Failf("%.30s nodes are outside the limits of 2 to %d", rows.Cells[0], maxNodes)
	}
	claimed, ok := wholeNumber(rows.Cells[1])
	if !ok {
		return rest, false, rows.Failf("the edge count %.30s is too large", rows.Cells[1])
	}
	b.nodes = nodes
	b.reserve(rows)
	rows.Delimiter = delimiterBelow(rows, 3)
	var marks textio.Marks
	lineOfZero, lineOfLast := 0, 0
	for rows.Next() {
		if hasDemands = len(rows.Cells) == 1 && allDigits(rows.Cells[0]); hasDemands {
			break
		}
		if err := (columns{0, 1, 2, 3}).check(&rows); err != nil {
			return rest, false, err
		}
		var ends [2]int
		for i := range ends {
			if ends[i], ok = wholeNumber(rows.Cells[i]); !ok || ends[i] < 0 || ends[i] > nodes {
				return rest, false, rows.Failf("unknown node %.60q: line %d declares %d nodes", rows.Cells[i], header, nodes)
			}
			if ends[i] == 0 {
				lineOfZero = rows.Line
			} else if ends[i] == nodes {
				lineOfLast = rows.Line
			}
		}
		if lineOfZero > 0 && lineOfLast > 0 {
			return rest, false, rows.Failf("unknown node: %d nodes cannot include both 0 (line %d) and %d (line %d)", nodes, lineOfZero, nodes, lineOfLast)
		}
		if err := b.readEdge(&rows, ends[0], ends[1], rows.Cell(2), &marks); err != nil {
			return rest, false, err
		}
	}
	if len(b.edges) != claimed {
		return rest, false, rows.Errorf(header, "the header declares %d edges, but %d follow, up to line %d", claimed, len(b.edges), rows.Line)
	}
	if lineOfZero == 0 {
		b.firstNode = 1
		for i := range b.edges {
			b.edges[i].u--
			b.edges[i].v--
		}
	}
	return rows, hasDemands, marks.Check(rows.Text)
}

// delimiterBelow finds the delimiter that splits the line after a count into width cells.
// The count's own line says little, and files mix tabs with spaces.
func delimiterBelow(rows textio.Rows, width int) byte {
	for _, delimiter := range []byte{';', textio.Blanks, ',', '|'} {
		probe := rows
		probe.Delimiter, probe.Cells = delimiter, nil
		if probe.Next() && len(probe.Cells) == width && allDigits(probe.Cells[0]) {
			return delimiter
		}
	}
	return textio.Blanks
}

// readNamedEdges starts at the current row.
func (b *builder) readNamedEdges(rows textio.Rows, c columns) error {
	b.reserve(rows)
	b.byName = map[string]int{}
	folded := map[string]bool{}
	var marks textio.Marks
	for more := true; more; more = rows.Next() {
		if err := c.check(&rows); err != nil {
			return err
		}
		var ends [2]int
		for i, name := range [2]string{rows.Cells[c.from], rows.Cells[c.to]} {
			v, known := b.byName[name]
			if !known {
				v, known = b.byName[nodeKey(name)]
			}
			if !known {
				if nodeKey(name) == "" {
					return rows.Failf("the name %.60q has no visible character", name)
				}
				if b.nodes == maxNodes {
					return rows.Failf("the nodes are over the limit of %d", maxNodes)
				}
				name = strings.Clone(name)
				if folded[strings.ToLower(name)] {
					b.repaired(rows.Text, rows.Line, "a name differs from another only in case, and is a node of its own")
				}
				v, b.nodes = b.nodes, b.nodes+1
				b.names, b.byName[nodeKey(name)], folded[strings.ToLower(name)] = append(b.names, name), v, true
			}
			ends[i] = v
		}
		if err := b.readEdge(&rows, ends[0], ends[1], rows.Cell(c.cost), &marks); err != nil {
			return err
		}
	}
	if rows.Doubtful > 0 {
		b.repaired(rows.Text, rows.Doubtful, "taken for a comment; a name that starts with # needs quotes")
	}
	return marks.Check(rows.Text)
}
