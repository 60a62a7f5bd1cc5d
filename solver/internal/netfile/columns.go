package netfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/textio"
)

// columns says where a list keeps its two nodes, and its cost or volume, which is −1 if it has
// none.
type columns struct {
	from, to, value int
	width           int
}

// The columns of lists without a header.
var (
	twoColumns   = columns{from: 0, to: 1, value: -1, width: 2}
	threeColumns = columns{from: 0, to: 1, value: 2, width: 3}
)

// check refuses a row that is too wide, or lacks a node.
func (c columns) check(r *reader) error {
	if err := r.checkWidth(c.width); err != nil {
		return err
	}
	if r.Cell(c.from) == "" || r.Cell(c.to) == "" {
		return r.Failf("expected two nodes, found %.60q", strings.Join(r.Cells, " "))
	}
	return nil
}

// readPair takes nodes that are known.
func (c columns) readPair(r *reader, nodes *Nodes) (u, v int, err error) {
	if err := c.check(r); err != nil {
		return 0, 0, err
	}
	u, unknownU := nodes.Find(r.Cells[c.from])
	v, unknownV := nodes.Find(r.Cells[c.to])
	if err := cmp.Or(unknownU, unknownV); err != nil {
		return 0, 0, r.Failf("%w", err)
	}
	return u, v, nil
}

// shareANode is true if a name in one of the two columns stands in the other on another row.
func (c columns) shareANode(head textio.Rows) bool {
	isFrom, isTo := map[string]bool{}, map[string]bool{}
	for rows := head.Copy(); rows.Next(); {
		from, to := rows.Cell(c.from), rows.Cell(c.to)
		if isTo[from] || isFrom[to] {
			return true
		}
		isFrom[from], isTo[to] = from != "", to != ""
	}
	return false
}

// header is the cells that name a table's columns.
type header []string

var (
	unit         = lazy.Regexp(`[(\[].*`)
	wordBoundary = lazy.Regexp(`(\p{Ll})(\p{Lu})|(\pL)(\d)`)
)

// words splits a column's name, without its unit: "siteA (old)" has the words site and a.
func words(name string) []string {
	// Under the wrong delimiter, a whole file may be one cell.
	const longestName = 500
	name = name[:min(len(name), longestName)]
	spaced := wordBoundary().ReplaceAllString(unit().ReplaceAllString(name, ""), "$1$3 $2$4")
	return strings.Split(textio.Key(strings.ReplaceAll(spaced, ".", " ")), "_")
}

// vocabulary is the names that some kind of column may have, in lower case and with no spaces.
type vocabulary []string

func (v vocabulary) names(column string) bool { return slices.Contains(v, joinedWords(column)) }

func joinedWords(column string) string { return strings.Join(words(column), "") }

// appearsIn is true of a longer name too, such as build_cost_eur.
func (v vocabulary) appearsIn(column string) bool {
	isKnown := func(word string) bool { return slices.Contains(v, word) }
	return v.names(column) || slices.ContainsFunc(words(column), isKnown)
}

// find returns the column of the earliest name that the header has, or −1.
func (h header) find(v vocabulary) int {
	var names []string
	for _, column := range h {
		names = append(names, joinedWords(column))
	}
	for _, name := range v {
		if at := slices.Index(names, name); at >= 0 {
			return at
		}
	}
	return -1
}

// where lists those of some columns whose name passes a test.
func (h header) where(among []int, test func(name string) bool) []int {
	return slices.DeleteFunc(slices.Clone(among), func(at int) bool { return !test(h[at]) })
}

// others lists all columns but some.
func (h header) others(taken ...int) (rest []int) {
	for at := range h {
		if !slices.Contains(taken, at) {
			rest = append(rest, at)
		}
	}
	return rest
}

func (h header) list(columns []int) string {
	var names []string
	for _, at := range columns {
		names = append(names, h[at])
	}
	return quoted(names)
}

var (
	fromNames vocabulary = strings.Fields(
		"from source src origin start tail node1 nodea fromnode u i s")
	toNames vocabulary = strings.Fields(
		"to target dst dest destination sink end head node2 nodeb tonode v j t")
	// rowNumberNames begin with those that R and pandas give such a column.
	rowNumberNames vocabulary = append([]string{""},
		strings.Fields("unnamed:0 x index id nr no num number row line")...)
	// counterparts are the words in which the names of two node columns may differ.
	counterparts = [][2]string{
		{"from", "to"}, {"source", "target"}, {"src", "dst"}, {"origin", "destination"},
		{"origin", "dest"}, {"init", "term"}, {"start", "end"}, {"o", "d"}, {"a", "b"}, {"1", "2"},
		{"x", "y"},
	}
)

// nodeColumns recognises a header by the names of its two node columns.
func (h header) nodeColumns() (c columns, found bool) {
	c = columns{from: h.find(fromNames), to: h.find(toNames), value: -1, width: len(h)}
	return c, c.from >= 0 && c.to >= 0
}

func isHeader(cells []string) bool {
	_, found := header(cells).nodeColumns()
	return found
}

// guessNodeColumns is for a line that is known to be a header, with names of the user's own. It
// takes a pair such as site_a and site_b, or else the first two columns after any row numbers.
func (h header) guessNodeColumns() (c columns, isPair bool) {
	if c, found := h.nodeColumns(); found {
		return c, true
	}
	for _, pair := range counterparts {
		for from := range h {
			if to := slices.IndexFunc(h, counterpartOf(h[from], pair)); to >= 0 {
				return columns{from: from, to: to, value: -1, width: len(h)}, true
			}
		}
	}
	first := 0
	if len(h) > 2 && rowNumberNames.names(h[0]) {
		first = 1
	}
	return columns{from: first, to: first + 1, value: -1, width: len(h)}, false
}

func counterpartOf(name string, pair [2]string) func(string) bool {
	wanted := words(name)
	at := slices.Index(wanted, pair[0])
	// A number alone is no name: pandas calls its columns 0, 1 and 2.
	if at < 0 || allDigits(name) {
		return func(string) bool { return false }
	}
	wanted[at] = pair[1]
	return func(other string) bool { return slices.Equal(words(other), wanted) }
}

// numericColumns are those of some columns that hold a number in any of the first rows.
func numericColumns(head textio.Rows, among []int) []int {
	const sample = 20
	isNumeric := map[int]bool{}
	rows := head.Copy()
	for i := 0; i < sample && rows.Next(); i++ {
		for _, at := range among {
			isNumeric[at] = isNumeric[at] || looksNumeric(rows.Cell(at))
		}
	}
	return slices.DeleteFunc(slices.Clone(among), func(at int) bool { return !isNumeric[at] })
}
