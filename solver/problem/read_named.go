package problem

import (
	"strings"

	"github.com/twopath/twopath/internal/base/textio"
)

// This file reads tables of edges, such as CSV, whose nodes are names.

func (b *builder) readEdgesUnder(header textio.Rows) error {
	c, _ := headerColumns(header.Cells)
	rows := header
	hasEdges := rows.Next()
	if !hasEdges {
		return rows.Failf("no edges follow the header")
	}
	return b.readNamedEdges(rows, c)
}

// readEdgesFrom reads a table without a header that we know, and warns of any lines above it.
func (b *builder) readEdgesFrom(first textio.Rows) error {
	top := first.Rows(first.Delimiter)
	top.Next()
	if top.Line < first.Line {
		b.repaired(first.Text, top.Line,
			"taken for a title or a header, with the columns below as from, to and cost")
	}
	return b.readNamedEdges(first, pairCostColumns)
}

// readNamedEdges starts at the current row.
func (b *builder) readNamedEdges(rows textio.Rows, c columns) error {
	b.reserve(rows)
	b.byName = map[string]int{}
	lowerCaseNames := map[string]bool{}
	var marks textio.Marks
	for more := true; more; more = rows.Next() {
		if err := c.check(&rows); err != nil {
			return err
		}
		u, err := b.nodeNamed(&rows, rows.Cells[c.from], lowerCaseNames)
		if err != nil {
			return err
		}
		v, err := b.nodeNamed(&rows, rows.Cells[c.to], lowerCaseNames)
		if err != nil {
			return err
		}
		if err := b.readEdge(&rows, u, v, rows.Cell(c.cost), &marks); err != nil {
			return err
		}
	}
	if rows.Doubtful > 0 {
		b.repaired(rows.Text, rows.Doubtful,
			"taken for a comment; a name that starts with # needs quotes")
	}
	return marks.Check(rows.Text)
}

// nodeNamed finds a node, or adds it.
func (b *builder) nodeNamed(
	rows *textio.Rows, name string, lowerCaseNames map[string]bool,
) (int, error) {
	// Most names are their own key, and making one is slow.
	if v, known := b.byName[name]; known {
		return v, nil
	}
	key := nodeKey(name)
	if v, known := b.byName[key]; known {
		return v, nil
	}
	if key == "" {
		return 0, rows.Failf("the name %.60q has no visible character", name)
	}
	if b.nodes == maxNodes {
		return 0, rows.Failf("the nodes are over the limit of %d", maxNodes)
	}
	// The cell points into the file's text, which must not be kept alive.
	name = strings.Clone(name)
	if lowerCaseNames[strings.ToLower(name)] {
		b.repaired(rows.Text, rows.Line,
			"a name differs from another only in case, and is a node of its own")
	}
	lowerCaseNames[strings.ToLower(name)] = true
	v := b.nodes
	b.nodes++
	b.names = append(b.names, name)
	b.byName[strings.Clone(key)] = v
	return v, nil
}
