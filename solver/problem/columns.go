package problem

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/textio"
)

var (
	fromHeaders = []string{"from", "source", "src", "origin", "start", "tail", "node1", "nodea", "fromnode", "u", "i", "s"}
	toHeaders   = []string{"to", "target", "dst", "dest", "destination", "sink", "end", "head", "node2", "nodeb", "tonode", "v", "j", "t"}
	costHeaders = []string{"cost", "weight", "price", "length", "distance", "c", "w"}
)

// columns says where a list keeps its two nodes and its cost, which is −1 if it has none.
type columns struct {
	from, to, cost int
	width          int
}

// headerColumns recognises a header by the names of its node columns.
func headerColumns(cells []string) (columns, bool) {
	find := func(names []string) int {
		for _, name := range names {
			at := slices.IndexFunc(cells, func(cell string) bool {
				cell, _, _ = strings.Cut(cell, "(")
				return strings.ReplaceAll(textio.Key(cell), "_", "") == name
			})
			if at >= 0 {
				return at
			}
		}
		return -1
	}
	c := columns{find(fromHeaders), find(toHeaders), find(costHeaders), len(cells)}
	return c, c.from >= 0 && c.to >= 0
}

func (c columns) check(rows *textio.Rows) error {
	if rows.Err != nil {
		return rows.Err
	}
	if len(rows.Cells) > c.width {
		return rows.Failf("%d cells where %d are expected; a name or a number that holds the delimiter needs quotes", len(rows.Cells), c.width)
	}
	if rows.Cell(c.from) == "" || rows.Cell(c.to) == "" {
		return rows.Failf("expected two nodes, found %.60q", strings.Join(rows.Cells, " "))
	}
	return nil
}

// wholeNumber also takes "7.0", which is how some exports write 7.
func wholeNumber(cell string) (int, bool) {
	if n := len(cell); n > 2 && cell[n-1] == '0' && (cell[n-2] == '.' || cell[n-2] == ',') {
		cell = cell[:n-2]
	}
	number, err := strconv.Atoi(cell)
	return number, err == nil
}

// nodeKey makes one node of names that look the same on screen.
func nodeKey(name string) string {
	return norm.NFC.String(strings.Join(strings.Fields(safe.OneLine(name)), " "))
}

// looksNumeric is true of bad costs too, so that a flawed first row is refused, not taken for a title.
func looksNumeric(cell string) bool {
	cell = strings.ToLower(strings.TrimLeft(cell, "+-−.,$€£"))
	return cell == "nan" || cell == "inf" || cell == "infinity" || cell != "" && cell[0] >= '0' && cell[0] <= '9'
}
