package netfile

import (
	"slices"
	"strings"
	"unicode"

	"github.com/twopath/twopath/internal/base/textio"
)

// matrix says where a file has one, of costs or of volumes, and how it is labelled.
type matrix struct {
	// first is the first row of numbers, and line that of the header if there is one.
	first textio.Rows
	line  int
	// rows counts those of numbers. There are as many columns, unless they have labels.
	rows int
	// columnLabels is nil without a header.
	columnLabels []string
	// skip is 1 if each row opens with its label, and else 0.
	skip int
}

func (m matrix) columns() int {
	if m.columnLabels != nil {
		return len(m.columnLabels)
	}
	return m.rows
}

// outranks is true if the matrix is the better reading of a line that could head a list: one of
// its own rows, or a header such as ",s,t,u".
func (m matrix) outranks(head textio.Rows) bool {
	hasCorner := head.Line == m.line && m.skip == 1 && m.hasSameLabelsBothWays()
	isOwnRow := head.Line > m.line || (head.Line == m.line && m.columnLabels == nil)
	return isOwnRow || hasCorner
}

// findMatrix tries each delimiter, and passes over a title and a count. It takes the first shape whose
// outline is that of a matrix, and which fits. A flaw elsewhere is for the reading to refuse by line.
func findMatrix(text textio.Text, fits func(matrix) bool) (matrix, bool) {
	const mostTitles = 5
	for _, delimiter := range textio.Delimiters {
		rows := text.Rows(delimiter)
		for titles := 0; titles <= mostTitles && rows.Next(); titles++ {
			for _, m := range shapesFrom(rows.Copy()) {
				if m.hasOutline() && fits(m) {
					return m, true
				}
			}
			isProse := delimiter == textio.Blanks && !looksNumeric(rows.Cell(0))
			mayBeTitle := len(rows.Cells) == 1 || isProse
			if !mayBeTitle {
				break
			}
		}
	}
	return matrix{}, false
}

// shapesFrom lists the ways in which a matrix could begin at a row, and last to the file's end.
func shapesFrom(top textio.Rows) (shapes []matrix) {
	count := 1
	for rest := top.Copy(); count <= MaxNodes+1 && rest.Next(); {
		count++
	}
	second := top.Copy()
	hasSecond := second.Next()
	if !hasSecond {
		return nil
	}
	under := func(labels []string, skip int) matrix {
		return matrix{
			first:        second,
			line:         top.Line,
			rows:         count - 1,
			columnLabels: labels,
			skip:         skip,
		}
	}
	if opensWithCorner(top, second) {
		shapes = append(shapes, under(top.Cells[1:], 1))
	}
	if len(top.Cells) > 1 && (hasNames(top.Cells[1:]) || areRisingNumbers(top.Cells)) {
		// R writes no cell above the rows' labels.
		shapes = append(shapes, under(top.Cells, 1), under(top.Cells, 0))
	}
	return append(shapes,
		matrix{first: top, line: top.Line, rows: count},
		matrix{first: top, line: top.Line, rows: count, skip: 1})
}

// opensWithCorner tells a header from the first row of a symmetric matrix, which equals the first
// column too. Its first cell is then that of the diagonal, and the others are distances.
func opensWithCorner(top, second textio.Rows) bool {
	if len(top.Cells) < 3 || looksNumeric(top.Cells[0]) {
		return false
	}
	corner, labels := top.Cells[0], top.Cells[1:]
	if hasNames(labels) || areRisingNumbers(labels) {
		return true
	}
	// Numbers in any order are labels only behind a corner that cannot be a cell of the diagonal.
	isWord := !isGap(corner) && strings.IndexFunc(corner, unicode.IsDigit) < 0
	isBlank := corner == "" && second.Cell(1) != ""
	return (isWord || isBlank) && !slices.ContainsFunc(labels, not(isWhole))
}

func hasNames(cells []string) bool { return slices.ContainsFunc(cells, not(isValue)) }

func isWhole(cell string) bool {
	_, ok := wholeNumber(cell)
	return ok
}

func areRisingNumbers(cells []string) bool {
	previous := -1
	for _, cell := range cells {
		number, ok := wholeNumber(cell)
		if !ok || number <= previous {
			return false
		}
		previous = number
	}
	return true
}

func isValue(cell string) bool { return looksNumeric(cell) || isGap(cell) }

func (m matrix) hasOutline() bool {
	values := m.first.Cells[min(m.skip, len(m.first.Cells)):]
	return m.hasWidth(m.first, 0) && !hasNames(values) && m.lastRowFits()
}

func (m matrix) isSquare() bool { return m.rows == m.columns() && m.rows >= 2 }

func (m matrix) fitsCosts() bool {
	return m.isSquare() && (m.hasSameLabelsBothWays() || m.hasEmptyDiagonal())
}

// fitsVolumes knows the nodes, which allow for other shapes.
func (m matrix) fitsVolumes(nodes *Nodes) bool {
	hasEachNode := m.isSquare() && m.rows == nodes.Count && !m.hasTitleForHeader(nodes)
	// A list of pairs has at most three columns.
	cannotBeList := m.rows > 3
	return m.hasOnlyLabelsOf(nodes) || (hasEachNode && (cannotBeList || m.fitsCosts()))
}

// mayBeThreeEdges is true if each row also joins two nodes that no other row does. No symmetric
// matrix is like that.
func (m matrix) mayBeThreeEdges() bool {
	if m.rows != 3 || m.skip > 0 {
		return false
	}
	pairs := map[[2]int]bool{}
	rows := m.first.Copy()
	for more := true; more; more = rows.Next() {
		u, uIsWhole := wholeNumber(rows.Cell(0))
		v, vIsWhole := wholeNumber(rows.Cell(1))
		if uIsWhole && vIsWhole && u != v && looksNumeric(rows.Cell(2)) {
			pairs[pairOf(u, v)] = true
		}
	}
	return len(pairs) == 3
}

// lastRowFits tells a matrix from a list whose first row happens to be as long as the list.
func (m matrix) lastRowFits() bool {
	rows := m.first.Copy()
	for range m.rows - 1 {
		rows.Next()
	}
	return m.hasWidth(rows, m.rows-1)
}

// hasTitleForHeader is true of a title that happens to have a word for each column.
func (m matrix) hasTitleForHeader(nodes *Nodes) bool {
	onlyHeaderHasLabels := m.columnLabels != nil && m.skip == 0
	return onlyHeaderHasLabels && m.first.Delimiter == textio.Blanks &&
		!slices.ContainsFunc(m.columnLabels, nodes.has)
}

func not(test func(string) bool) func(string) bool {
	return func(cell string) bool { return !test(cell) }
}

// hasWidth is true of row i if it is whole, or is that of a lower triangle.
func (m matrix) hasWidth(row textio.Rows, i int) bool {
	filled := len(row.Cells) - m.skip
	isWhole := filled <= m.columns() && row.Written-m.skip >= m.columns()
	return isWhole || m.isTriangleRow(row, i)
}

// isTriangleRow lets a row end before the diagonal, if a header has the same labels.
func (m matrix) isTriangleRow(row textio.Rows, i int) bool {
	filled := row.Written - m.skip
	hasLabels := m.skip == 1 && m.columnLabels != nil && m.columnLabels[0] == m.first.Cell(0)
	return filled == i+1 || (filled == i && hasLabels)
}

func (m matrix) rowLabels() (labels []string) {
	rows := m.first.Copy()
	for more := true; more; more = rows.Next() {
		labels = append(labels, rows.Cell(0))
	}
	return labels
}

func (m matrix) hasSameLabelsBothWays() bool {
	if m.columnLabels == nil || m.skip == 0 {
		return false
	}
	sortedKeys := func(labels []string) (keys []string) {
		for _, label := range labels {
			keys = append(keys, keyOf(label))
		}
		slices.Sort(keys)
		return keys
	}
	return slices.Equal(sortedKeys(m.columnLabels), sortedKeys(m.rowLabels()))
}

// hasOnlyLabelsOf is true of a table of some origins by some destinations. Its corner is no node,
// and it is not pandas' numbering of a list's two or three columns.
func (m matrix) hasOnlyLabelsOf(nodes *Nodes) bool {
	if m.columnLabels == nil || m.skip == 0 {
		return false
	}
	top := above(m.first)
	corner := top[len(top)-1].Cell(0)
	hasCorner := len(top[len(top)-1].Cells) > len(m.columnLabels) && !nodes.has(corner)
	isNumbering := m.columnLabels[0] == "0" && len(m.columnLabels) <= 3
	return hasCorner && !isNumbering && !slices.ContainsFunc(m.columnLabels, not(nodes.has))
}

// hasEmptyDiagonal also takes one large number that stands all along it, where the matrix is too
// wide to be a list.
func (m matrix) hasEmptyDiagonal() bool {
	filler := m.first.Cell(m.skip)
	mayHaveFiller := m.rows > 3 && len(filler) > 2
	rows := m.first.Copy()
	for i := range m.rows {
		cell := rows.Cell(m.skip + i)
		isEmpty := isZero(cell) || isGap(cell) || (mayHaveFiller && cell == filler)
		if !isEmpty {
			return false
		}
		rows.Next()
	}
	return true
}
