package problem

import (
	"cmp"
	"strings"

	"github.com/twopath/twopath/internal/base/textio"
)

// This file reads lists of node pairs, which are demands or the edges of a solution.

func (b *builder) readDemands(text textio.Text) error {
	pairs, hasPairs := text.Find(b.startsPairs)
	count, hasCount := text.Find(isCount)
	switch {
	case hasCount && !hasPairs:
		return b.readCountedDemands(count)
	case !hasPairs:
		return text.Errorf(1, "not a demand list: expected a count, a header such as from,to, "+
			"or a pair of the graph's nodes")
	}
	// A title such as "Network 7" can pass for a pair, but never for a pair of two nodes.
	isTitle := b.Numbered() && !looksNumeric(pairs.Cells[0]) && !isHeader(pairs.Cells)
	countComesFirst := count.Line <= pairs.Line || isTitle
	if hasCount && countComesFirst {
		return b.readCountedDemands(count)
	}
	return b.readPairs(pairs, func(rows *textio.Rows, s, t int, third string) error {
		if third != "" {
			b.repaired(text, rows.Line, "a demand's third column is ignored")
		}
		return b.addDemand(Demand{s, t}, text, rows.Line)
	})
}

func (in *Instance) isNode(name string) bool {
	_, err := in.node(name)
	return err == nil
}

// startsPairs is true of a header, and of a row with a node in it: one with a single unknown node
// must be refused, not skipped as a title.
func (in *Instance) startsPairs(cells []string) bool {
	switch {
	case isHeader(cells):
		return true
	case len(cells) < 2 || len(cells) > 3:
		return false
	case len(cells) == 2 && in.isNode(cells[1]):
		return true
	case in.Numbered():
		isOneCell := !strings.ContainsAny(cells[0], " ;,")
		return isOneCell && looksNumeric(cells[0])
	case len(cells) == 2:
		return in.isNode(cells[0])
	}
	return in.isNode(cells[0]) && in.isNode(cells[1])
}

// pairVisitor takes a row's two nodes, and its cost cell, which may be empty.
type pairVisitor func(rows *textio.Rows, u, v int, cost string) error

// readPairs reads a list of node pairs, with or without a header, from the current row on.
func (in *Instance) readPairs(rows textio.Rows, visit pairVisitor) error {
	c, hasHeader := headerColumns(rows.Cells)
	more := true
	if hasHeader {
		namesNodes := in.isNode(rows.Cells[c.from]) && in.isNode(rows.Cells[c.to])
		if namesNodes && c.cost < 0 {
			return rows.Failf("this line is ambiguous: it may be a header or a pair of nodes; " +
				"head the list with other words, such as source,target")
		}
		more = rows.Next()
	} else {
		if err := refusePairsAbove(rows); err != nil {
			return err
		}
		c = pairCostColumns
		// Numbered files mix tabs with spaces.
		if rows.Delimiter == '\t' && in.Numbered() {
			rows.Delimiter = textio.Blanks
		}
	}
	for ; more; more = rows.Next() {
		u, v, err := in.readPair(&rows, c)
		if err != nil {
			return err
		}
		if err := visit(&rows, u, v, rows.Cell(c.cost)); err != nil {
			return err
		}
	}
	return nil
}

// refusePairsAbove keeps a pair of two unknown nodes from being skipped as a title. Under blanks,
// any title of two words would be such a pair.
func refusePairsAbove(first textio.Rows) error {
	if first.Delimiter == textio.Blanks {
		return nil
	}
	above := first.Rows(first.Delimiter)
	for above.Next() && above.Line < first.Line {
		if len(above.Cells) == 2 {
			return above.Failf("unknown nodes %.60q and %.60q; if this is a header, name its "+
				"columns from and to", above.Cells[0], above.Cells[1])
		}
	}
	return nil
}

func (in *Instance) readPair(rows *textio.Rows, c columns) (u, v int, err error) {
	if err := c.check(rows); err != nil {
		return 0, 0, err
	}
	u, unknownU := in.node(rows.Cells[c.from])
	v, unknownV := in.node(rows.Cells[c.to])
	if err := cmp.Or(unknownU, unknownV); err != nil {
		return 0, 0, rows.Failf("%w", err)
	}
	return u, v, nil
}
