package problem

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/textio"
)

// The headers that a column may have, without spaces, dashes or a unit in brackets.
// The earlier of two wins.
var (
	fromHeaders = strings.Fields("from source src origin start tail node1 nodea fromnode u i s")
	toHeaders   = strings.Fields(
		"to target dst dest destination sink end head node2 nodeb tonode v j t")
	costHeaders = strings.Fields("cost weight price length distance c w")
)

// columns says where a list keeps its two nodes and its cost, which is −1 if it has none.
type columns struct {
	from, to, cost int
	width          int
}

// The columns of lists without a header.
var (
	pairColumns     = columns{from: 0, to: 1, cost: -1, width: 2}
	pairCostColumns = columns{from: 0, to: 1, cost: 2, width: 3}
)

// headerColumns recognises a header by the names of its node columns.
func headerColumns(cells []string) (columns, bool) {
	names := make([]string, len(cells))
	for i, cell := range cells {
		withoutUnit, _, _ := strings.Cut(cell, "(")
		names[i] = strings.ReplaceAll(textio.Key(withoutUnit), "_", "")
	}
	find := func(headers []string) int {
		for _, header := range headers {
			if at := slices.Index(names, header); at >= 0 {
				return at
			}
		}
		return -1
	}
	c := columns{find(fromHeaders), find(toHeaders), find(costHeaders), len(cells)}
	return c, c.from >= 0 && c.to >= 0
}

func isHeader(cells []string) bool {
	_, ok := headerColumns(cells)
	return ok
}

// check refuses a row that is too wide, or lacks a node.
func (c columns) check(rows *textio.Rows) error {
	if rows.Err != nil {
		return rows.Err
	}
	if len(rows.Cells) > c.width {
		return rows.Failf("%d cells where %d are expected; a name or a number that holds the "+
			"delimiter needs quotes", len(rows.Cells), c.width)
	}
	if rows.Cell(c.from) == "" || rows.Cell(c.to) == "" {
		return rows.Failf("expected two nodes, found %.60q", strings.Join(rows.Cells, " "))
	}
	return nil
}

// delimiterBelow finds the delimiter that splits the line after a count into width cells.
// The count's own line says little, and files mix tabs with spaces.
func delimiterBelow(rows textio.Rows, width int) byte {
	for _, delimiter := range []byte{';', textio.Blanks, ',', '|'} {
		probe := rows
		probe.Delimiter = delimiter
		probe.Cells = nil
		found := probe.Next()
		fits := len(probe.Cells) == width && allDigits(probe.Cells[0])
		if found && fits {
			return delimiter
		}
	}
	return textio.Blanks
}
