package problem

import (
	"strings"

	"github.com/twopath/twopath/internal/base/textio"
)

func (in *Instance) isNode(name string) bool {
	_, err := in.node(name)
	return err == nil
}

// startsPairs is true of a header, and of a row with a node in it: one with a single unknown node
// must be refused, not skipped as a title.
func (in *Instance) startsPairs(cells []string) bool {
	if _, ok := headerColumns(cells); ok {
		return true
	}
	if len(cells) < 2 || len(cells) > 3 {
		return false
	}
	if in.Numbered() {
		return looksNumeric(cells[0]) && !strings.ContainsAny(cells[0], " ;,") || len(cells) == 2 && in.isNode(cells[1])
	}
	return in.isNode(cells[0]) && (len(cells) == 2 || in.isNode(cells[1])) || len(cells) == 2 && in.isNode(cells[1])
}

// readPairs reads a list of node pairs, with or without a header, from the current row on.
func (in *Instance) readPairs(rows textio.Rows, visit func(rows *textio.Rows, u, v int, cost string) error) error {
	c, hasHeader := headerColumns(rows.Cells)
	if hasHeader && c.cost < 0 && in.isNode(rows.Cells[c.from]) && in.isNode(rows.Cells[c.to]) {
		return rows.Failf("this line is ambiguous: it may be a header or a pair of nodes; head the list with other words, such as source,target")
	}
	more := true
	if hasHeader {
		more = rows.Next()
	} else {
		c = columns{0, 1, 2, 3}
		for above := rows.Rows(rows.Delimiter); above.Next() && above.Line < rows.Line; {
			if len(above.Cells) == 2 && rows.Delimiter != textio.Blanks {
				return above.Failf("unknown nodes %.60q and %.60q; if this is a header, name its columns from and to", above.Cells[0], above.Cells[1])
			}
		}
		if rows.Delimiter == '\t' && in.Numbered() {
			rows.Delimiter = textio.Blanks
		}
	}
	for ; more; more = rows.Next() {
		u, v, err := in.readPair(&rows, c)
		if err == nil {
			err = visit(&rows, u, v, rows.Cell(c.cost))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (in *Instance) readPair(rows *textio.Rows, c columns) (u, v int, err error) {
	if err := c.check(rows); err != nil {
		return 0, 0, err
	}
	if u, err = in.node(rows.Cells[c.from]); err == nil {
		v, err = in.node(rows.Cells[c.to])
	}
	if err != nil {
		return 0, 0, rows.Failf("%w", err)
	}
	return u, v, nil
}

func (b *builder) readDemands(text textio.Text) error {
	rows, paired := text.Find(b.startsPairs)
	count, counted := text.Find(func(cells []string) bool { return len(cells) == 1 && allDigits(cells[0]) })
	// A title such as "Network 7" can pass for a pair, but never for a pair of two nodes.
	if counted && (!paired || count.Line <= rows.Line || b.Numbered() && !looksNumeric(rows.Cells[0]) && !isHeader(rows.Cells)) {
		return b.readCountedDemands(count)
	}
	if !paired {
		return text.Errorf(1, "not a demand list: expected a count, a header such as from,to, or a pair of the graph's nodes")
	}
	return b.readPairs(rows, func(rows *textio.Rows, s, t int, third string) error {
		if third != "" {
			b.repaired(text, rows.Line, "a demand's third column is ignored")
		}
		return b.addDemand(Demand{s, t}, text, rows.Line)
	})
}

func isHeader(cells []string) bool {
	_, ok := headerColumns(cells)
	return ok
}

func (b *builder) readCountedDemands(rows textio.Rows) error {
	header := rows.Line
	claimed, ok := wholeNumber(rows.Cells[0])
	if !ok || claimed > maxDemands {
		return rows.Failf("%.30s demands are over the limit of %d", rows.Cells[0], maxDemands)
	}
	rows.Delimiter = delimiterBelow(rows, 2)
	count := 0
	for ; rows.Next(); count++ {
		s, t, err := b.readPair(&rows, columns{0, 1, -1, 2})
		if err == nil {
			err = b.addDemand(Demand{s, t}, rows.Text, rows.Line)
		}
		if err != nil {
			return err
		}
	}
	if count != claimed {
		return rows.Errorf(header, "the header declares %d demands, but %d follow", claimed, count)
	}
	return nil
}
