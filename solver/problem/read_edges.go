package problem

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/textio"
)

func isEdgeHeader(cells []string) bool {
	c, ok := headerColumns(cells)
	return ok && c.cost >= 0
}

func looksLikeEdge(cells []string) bool {
	return len(cells) == 3 && cells[0] != "" && cells[1] != "" && looksNumeric(cells[2])
}

// readEdges tells the form of an edge list from its first lines, and reads it. If demands follow
// in the same file, it returns the rows at their count.
func (b *builder) readEdges(text textio.Text) (demands *textio.Rows, err error) {
	header, hasHeader := text.Find(func(cells []string) bool {
		return isCounts(cells) || isEdgeHeader(cells)
	})
	firstEdge, hasEdge := text.Find(looksLikeEdge)
	// Two numbers below a numbered edge are a flawed edge, not the counts. Anything else that looks
	// like an edge above a header is a title.
	belowNumberedEdge := hasEdge && firstEdge.Line <= header.Line && allDigits(firstEdge.Cells[0])
	switch {
	case hasHeader && !isCounts(header.Cells):
		return nil, b.readEdgesUnder(header)
	case hasHeader && !belowNumberedEdge:
		return b.readCountedEdges(header)
	case hasEdge:
		return nil, b.readEdgesFrom(firstEdge)
	}
	return nil, text.Errorf(1, "not an edge list: expected a line `nodes edges`, or a header "+
		"such as from,to,cost")
}

// reserve sizes the edge list by the file, never by what its header claims.
func (b *builder) reserve(rows textio.Rows) {
	const shortestLine = len("1 2 3\n")
	lines := min(strings.Count(rows.Content, "\n"), len(rows.Content)/shortestLine) + 1
	b.edges = slices.Grow(b.edges, lines)
	b.places = slices.Grow(b.places, lines)
}

// readEdge adds the current row's edge, at the cost in a cell.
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
