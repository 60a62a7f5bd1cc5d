package netfile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/textio"
)

// This file finds the start and the columns of a list of known nodes in pairs: demands, or the
// edges of a solution.

// pairList is such a list, before its first pair.
type pairList struct {
	columns
	// head is the header's row, and header its cells. That is nil for a list without one.
	head   textio.Rows
	header header
	first  textio.Rows
	empty  bool
	// isGuess is true if the header's names did not say which columns have the nodes.
	isGuess bool
}

// startsPairs is true of a header, and of a row with a node in it: one with a single unknown node
// must be refused, not skipped as a title.
func (n *Nodes) startsPairs(cells []string) bool {
	switch {
	case isHeader(cells), len(cells) > 2 && cells[0] == "":
		return true
	case len(cells) < 2:
		return false
	case len(cells) == 2 && n.has(cells[1]):
		return true
	case n.AreNumbered():
		isOneCell := !strings.ContainsAny(cells[0], " ;,")
		return isOneCell && looksNumeric(cells[0])
	case len(cells) == 2:
		return n.has(cells[0])
	}
	afterRowNumber := allDigits(cells[0]) && n.has(cells[2])
	return n.has(cells[1]) && (n.has(cells[0]) || afterRowNumber)
}

// newPairList takes the first row that startsPairs accepts.
func newPairList(start textio.Rows, nodes *Nodes) (pairList, error) {
	if isHeader(start.Cells) || start.Cells[0] == "" {
		return newListUnder(start, nodes)
	}
	head, hasHeader := headerAbove(start)
	if hasHeader && !slices.ContainsFunc(head.Cells, nodes.has) {
		_, namesPair := header(head.Cells).guessNodeColumns()
		// Two unknown words may as well be two unknown nodes.
		if len(head.Cells) > 2 || (namesPair && !hasNamesLike(head.Cells[0], nodes)) {
			return newListUnder(head, nodes)
		}
	}
	if err := refuseUnknownPairsAbove(start); err != nil {
		return pairList{}, err
	}
	list := pairList{columns: threeColumns, first: start.Copy()}
	// Numbered files mix tabs with spaces.
	if start.Delimiter == '\t' && nodes.AreNumbered() {
		list.first.Delimiter = textio.Blanks
	}
	return list, refuseDataAbove(start, nodes, "two nodes, and at most a volume")
}

// hasNamesLike is true of N1 in a network that has N7, and of any single letter.
func hasNamesLike(cell string, nodes *Nodes) bool {
	stem := words(cell)[0]
	sharesStem := func(name string) bool { return words(name)[0] == stem }
	return len(cell) == 1 || slices.ContainsFunc(nodes.names, sharesStem)
}

func newListUnder(head textio.Rows, nodes *Nodes) (pairList, error) {
	list := pairList{head: head, header: slices.Clone(head.Cells), first: head.Copy()}
	c, namesPair := list.header.guessNodeColumns()
	list.columns = c
	list.isGuess = !namesPair
	list.empty = !list.first.Next()
	namesNodes := nodes.has(head.Cells[c.from]) && nodes.has(head.Cells[c.to])
	hasValueName := len(head.Cells) > 2 && hasOnlyWords(head.Cells[2:])
	if namesPair && namesNodes && !hasValueName {
		return list, head.Failf("this line is ambiguous: it may be a header or a pair of nodes; " +
			"head the list with other words, such as source,target")
	}
	for _, row := range above(head) {
		if nodes.has(row.Cell(0)) && nodes.has(row.Cell(1)) {
			return list,
				row.Failf("this looks like a pair, but the header is on line %d", head.Line)
		}
	}
	return list, nil
}

// refuseUnknownPairsAbove keeps a pair of two unknown nodes from being skipped as a title. Under
// blanks, any title of two words would be such a pair.
func refuseUnknownPairsAbove(first textio.Rows) error {
	for _, row := range above(first) {
		if len(row.Cells) == 2 && first.Delimiter != textio.Blanks {
			return row.Failf("unknown nodes %.60q and %.60q; if this is a header, name its "+
				"columns from and to", row.Cells[0], row.Cells[1])
		}
	}
	return nil
}

// visit reads each pair, and returns the reader at the list's end.
func (l pairList) visit(nodes *Nodes, use func(r *reader, u, v int) error) (*reader, error) {
	r := &reader{Rows: l.first.Copy()}
	for more := !l.empty; more; more = r.Next() {
		u, v, err := l.readPair(r, nodes)
		if err != nil {
			return nil, err
		}
		if err := use(r, u, v); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// mayOpenWithRowNumbers is true if the first column counts up, and the third holds only nodes.
func (l pairList) mayOpenWithRowNumbers(nodes *Nodes) bool {
	start, isNumber := wholeNumber(l.first.Cell(0))
	if l.from != 0 || !isNumber || start > 1 {
		return false
	}
	count := 0
	rows := l.first.Copy()
	for more := true; more; more = rows.Next() {
		if rows.Cell(0) != strconv.Itoa(start+count) || !nodes.has(rows.Cell(2)) {
			return false
		}
		count++
	}
	return count > 1
}
