package netfile

import (
	"slices"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/textio"
)

// This file tells the plain tables apart, which have no mark of their format: lists of edges, lists
// of sites, matrices, and the authors' files.

// The kinds of table that a user can name.
const (
	formatEdges  = "edges"
	formatMatrix = "matrix"
	formatSites  = "sites"
)

// Formats lists them.
var Formats = []string{formatEdges, formatMatrix, formatSites}

func looksLikeEdge(cells []string) bool {
	return len(cells) == 3 && cells[0] != "" && cells[1] != "" && looksNumeric(cells[2])
}

// hasOnlyWords is true of a line that can only be a header or a title.
func hasOnlyWords(cells []string) bool { return !slices.ContainsFunc(cells, looksNumeric) }

func isEdgeHeader(cells []string) bool {
	return len(cells) > 2 && isHeader(cells) && !looksLikeEdge(cells)
}

// dictionary ends a line of networkx's write_edgelist: a b {'weight': 1}.
var dictionary = lazy.Regexp(`^[^#{]+[ \t,;]\{('[^']*': .*)?\}\s*$`)

// readTable takes the kind that the user has named, or else the first that fits.
func (n *Network) readTable() error {
	if line, number := n.FirstLine(); dictionary().MatchString(line) {
		return n.Errorf(number, "this edge ends in a dictionary, as networkx's write_edgelist writes "+
			"it; save the graph with write_weighted_edgelist, or with data=['weight']")
	}
	n.Text = n.withoutTotals(n.Text)
	if n.options.Format != "" {
		return n.readAsNamed()
	}
	head, hasHead := n.Find(func(cells []string) bool {
		return isCounts(cells) || isEdgeHeader(cells) || isSitesHeader(cells)
	})
	m, isMatrix := findMatrix(n.Text, matrix.fitsCosts)
	// What seems to head a list may be a matrix's labels, or one of its rows.
	hasHead = hasHead && !(isMatrix && m.outranks(head))
	switch {
	// 1. A header with two node columns.
	case hasHead && isEdgeHeader(head.Cells):
		return n.readEdgesUnder(head)
	// 2. A header with coordinates, which may have two node columns in other words.
	case hasHead && isSitesHeader(head.Cells):
		return n.readUnderCoordinates(head)
	// 3. A line of counts.
	case hasHead && n.opensWithCounts(head):
		return n.withoutColumns(n.readCounted(head))
	// 4. As many rows as columns, or a lower triangle.
	case isMatrix && m.mayBeThreeEdges() && !n.options.MayBeAsymmetric:
		return n.ambiguous(m.line, "three edges or a matrix", formatEdges, formatMatrix)
	case isMatrix:
		return n.withoutColumns(n.readMatrix(m))
	}
	// 5. Three columns or more.
	return n.readEdgesWithoutKnownHeader()
}

func (n *Network) readAsNamed() error {
	switch n.options.Format {
	case formatSites:
		if head, found := n.Find(hasCoordinates); found {
			return n.withoutColumns(n.readSites(head))
		}
		return n.notAsNamed("a header with x and y, or with lat and lon")
	case formatMatrix:
		for _, fits := range []func(matrix) bool{matrix.fitsCosts, matrix.isSquare} {
			if m, found := findMatrix(n.Text, fits); found {
				return n.withoutColumns(n.readMatrix(m))
			}
		}
		return n.notAsNamed("as many rows of numbers as columns, or a lower triangle")
	}
	head, hasHead := n.Find(func(cells []string) bool { return isCounts(cells) || isEdgeHeader(cells) })
	switch {
	case hasHead && isEdgeHeader(head.Cells):
		return n.readEdgesUnder(head)
	case hasHead && n.opensWithCounts(head):
		return n.withoutColumns(n.readCounted(head))
	}
	return n.readEdgesWithoutKnownHeader()
}

func (n *Network) notAsNamed(needs string) error {
	_, number := n.FirstLine()
	return n.Errorf(number, "%s needs %s", n.options.Advice("format", n.options.Format), needs)
}

func (n *Network) ambiguous(line int, readings string, formats ...string) error {
	return n.Errorf(line, "this may be %s; say which with %s", readings, n.options.Advice("format", formats...))
}

// opensWithCounts is false of two numbers below a numbered edge, which are a flawed edge.
func (n *Network) opensWithCounts(head textio.Rows) bool {
	firstEdge, hasEdge := n.Find(looksLikeEdge)
	return !hasEdge || firstEdge.Line > head.Line || !allDigits(firstEdge.Cells[0])
}

// readUnderCoordinates tells a list of sites from one of edges that also says where each lies.
func (n *Network) readUnderCoordinates(head textio.Rows) error {
	h := header(head.Cells)
	place, _ := h.siteColumns()
	rest := h.others(place.x, place.y)
	// Coordinates are no nodes, though x and y may be a pair.
	blanked := slices.Clone(h)
	blanked[place.x], blanked[place.y] = "?", "?"
	c, isPair := blanked.guessNodeColumns()
	if !slices.Contains(rest, c.from) || !slices.Contains(rest, c.to) {
		return n.withoutColumns(n.readSites(head))
	}
	rest = h.others(place.x, place.y, c.from, c.to)
	namesCost := len(h.where(rest, slices.Concat(moneyNames, measureNames).appearsIn)) > 0
	namesSites := len(h.where(h.others(), placeNames.names)) > 0
	looksLinked := len(numericColumns(head, rest)) > 0 && c.shareANode(head)
	switch {
	case isPair && (looksLinked || namesCost && !namesSites):
		return n.readEdgesUnder(head)
	case isPair && namesCost, looksLinked && !namesSites:
		return n.ambiguous(head.Line, "a list of edges or of sites", formatEdges, formatSites)
	}
	return n.withoutColumns(n.readSites(head))
}

func (n *Network) readEdgesWithoutKnownHeader() error {
	if first, found := n.Find(looksLikeEdge); found {
		return n.readEdgesFrom(first)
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
	line, number := n.FirstLine()
	return n.Errorf(number, "not an edge list, or any other known format, with the "+
		"first line %.80q; expected a header such as from,to,cost or name,x,y, a line `nodes "+
		"edges`, a square matrix, or a file of SNDlib, TSPLIB or TNTP", line)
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
