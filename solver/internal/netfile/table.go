package netfile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/textio"
)

// This file tells the plain tables apart, which have no mark of their format: lists of edges, lists
// of sites, matrices, and the authors' files.

func looksLikeEdge(cells []string) bool {
	return len(cells) == 3 && cells[0] != "" && cells[1] != "" && looksNumeric(cells[2])
}

// hasOnlyWords is true of a line that can only be a header or a title.
func hasOnlyWords(cells []string) bool { return !slices.ContainsFunc(cells, looksNumeric) }

func isEdgeHeader(cells []string) bool {
	return len(cells) > 2 && isHeader(cells) && !looksLikeEdge(cells)
}

// dictionary ends a line of networkx's write_edgelist: a b {'weight': 1}.
var dictionary = regexp.MustCompile(`^[^#{]+[ \t,;]\{('[^']*': .*)?\}\s*$`)

func (n *Network) readTable() error {
	if line := n.Rows('\n'); line.Next() && dictionary.MatchString(strings.Join(line.Cells, "")) {
		return line.Failf("this edge ends in a dictionary, as networkx's write_edgelist writes " +
			"it; save the graph with write_weighted_edgelist, or with data=['weight']")
	}
	head, hasHead := n.Find(func(cells []string) bool {
		return isCounts(cells) || isEdgeHeader(cells) || isSitesHeader(cells)
	})
	if m, isMatrix := findMatrix(n.Text, nil); isMatrix && (!hasHead || m.outranks(head)) {
		return n.withoutColumns(n.readMatrix(m))
	}
	firstEdge, hasEdge := n.Find(looksLikeEdge)
	// Two numbers below a numbered edge are a flawed edge, not the counts.
	belowNumberedEdge := hasEdge && firstEdge.Line <= head.Line && allDigits(firstEdge.Cells[0])
	switch {
	case hasHead && isEdgeHeader(head.Cells):
		return n.readEdgesUnder(head)
	case hasHead && isSitesHeader(head.Cells):
		return n.withoutColumns(n.readSites(head))
	case hasHead && !belowNumberedEdge:
		return n.withoutColumns(n.readCounted(head))
	case hasEdge:
		return n.readEdgesFrom(firstEdge)
	}
	return n.readWideTable()
}

// readWideTable takes what is left: a table of more than three columns whose header, if it has one,
// is in words of the user's own.
func (n *Network) readWideTable() error {
	first, found := n.Find(func(cells []string) bool {
		return len(cells) > 3 && !hasOnlyWords(cells[1:]) && !isTitle(cells)
	})
	if !found {
		return n.unknownFormat()
	}
	head, hasHeader := headerAbove(first)
	switch {
	case hasHeader && slices.Contains(head.Cells, first.Cell(0)):
		return head.Failf("this looks like the header of a matrix, but what follows is not a " +
			"row of numbers for each of its labels, and nothing else")
	case hasHeader:
		return n.readEdgesUnder(head)
	case n.options.CostColumn != "":
		return n.readEdgesFrom(first)
	}
	rows, asWide := 1, 1
	for rest := first.Copy(); rest.Next(); rows++ {
		if len(rest.Cells) == len(first.Cells) {
			asWide++
		}
	}
	if isTable := 2*asWide > rows; !isTable {
		return n.unknownFormat()
	}
	return first.Failf("not a known format: from here on there are %d rows of %d cells, which is "+
		"no square matrix with an empty diagonal. A file holds one matrix, and a list of edges "+
		"with further columns needs a header or %s",
		rows, len(first.Cells), n.options.Advice("cost_column", "NUMBER"))
}

// isTitle is true of several words with one number at their end, such as a year.
func isTitle(cells []string) bool {
	last := len(cells) - 1
	return hasOnlyWords(cells[:last]) && allDigits(cells[last]) && len(cells[last]) == 4
}

func (n *Network) unknownFormat() error {
	rows := n.Rows('\n')
	rows.Next()
	return n.Errorf(max(rows.Line, 1), "not an edge list, or any other known format, with the "+
		"first line %.80q; expected a header such as from,to,cost or name,x,y, a line `nodes "+
		"edges`, a square matrix, or a file of SNDlib, TSPLIB or TNTP",
		strings.Join(rows.Cells, ""))
}

// above returns the rows before a line, under its delimiter.
func above(first textio.Rows) (all []textio.Rows) {
	rows := first.Rows(first.Delimiter)
	for rows.Next() && rows.Line < first.Line {
		all = append(all, rows.Copy())
	}
	return all
}

// headerAbove is the row before the first one of data, if it is as wide and holds no data itself.
func headerAbove(first textio.Rows) (head textio.Rows, found bool) {
	rows := above(first)
	if rows == nil {
		return head, false
	}
	head = rows[len(rows)-1]
	asWide := len(head.Cells) == len(first.Cells)
	lacksValue := isGap(head.Cell(len(head.Cells) - 1))
	onlyWords := hasOnlyWords(head.Cells) && !lacksValue
	return head, asWide && (onlyWords || head.Cell(0) == "")
}

// refuseDataAbove keeps a flawed row from being dropped as a title. A title has none of the graph's
// nodes where a row has them, though under blanks one of its words may be a node by chance.
func refuseDataAbove(first textio.Rows, nodes *Nodes, expected string) error {
	for _, row := range above(first) {
		known := 0
		for _, cell := range row.Cells[:min(2, len(row.Cells))] {
			if nodes.has(cell) {
				known++
			}
		}
		hasValue := len(row.Cells) > 2 && (looksNumeric(row.Cells[2]) || isGap(row.Cells[2]))
		isDelimited := first.Delimiter != textio.Blanks && len(row.Cells) > 1
		signs := known
		if hasValue {
			signs++
		}
		isData := signs > 1 || (signs == 1 && isDelimited)
		if isData {
			return row.Failf("this line is neither a title nor like those below it: expected %s, "+
				"found %s", expected, quoted(row.Cells))
		}
	}
	return nil
}
