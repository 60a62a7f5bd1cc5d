package table

import (
	"slices"
	"sort"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
)

// page fits tables into a width, on a terminal or on paper. It first wraps the headings, then the
// text in the cells, and then parts the table into blocks of columns that stand below each other.
type page struct {
	plain, bold Ruler
	// gap is the space between two columns.
	width, gap int
}

// block is a shown table, or some of its columns, with a width for each.
type block struct {
	Table
	widths []int
}

// These lengths are in letters.
const (
	// longestWord is the length up to which a word is kept whole.
	longestWord = 28
	// narrowestProse keeps a column of sentences readable.
	narrowestProse = 14
)

func (p page) letters(count int) int { return p.plain(strings.Repeat("0", count)) }

func (p page) rulerOf(c Cell) Ruler {
	if c.Bold {
		return p.bold
	}
	return p.plain
}

// blocks lays out a shown table.
func (p page) blocks(t Table) []block {
	keys := max(1, t.Keys)
	foldedAt := func(at int) []block {
		left := t.part(keys, keys, at)
		right := t.part(keys, at, len(t.Columns))
		return append(p.blocks(left), p.blocks(right)...)
	}
	hasOwnFold := keys < t.foldAt && t.foldAt < len(t.Columns)
	switch whole, fits := p.fit(t); {
	case hasOwnFold && p.total(p.needs(t).tight) > p.width:
		return foldedAt(t.foldAt)
	case fits:
		return []block{whole}
	case len(t.Columns) <= keys+1:
		return []block{p.squeeze(t)}
	}
	return foldedAt(p.bestFold(t, keys))
}

// part has the key columns, and those from one index up to another.
func (t Table) part(keys, from, to int) Table {
	return t.only(func(i int) bool { return i < keys || from <= i && i < to })
}

// bestFold is the last place up to which the columns fit. It parts a group only if that is too wide
// by itself.
func (p page) bestFold(t Table, keys int) int {
	anywhere, betweenGroups := keys+1, 0
	for at := keys + 1; at < len(t.Columns); at++ {
		if _, fits := p.fit(t.part(keys, keys, at)); !fits {
			break
		}
		anywhere = at
		group := t.Columns[at].Group
		if group == "" || group != t.Columns[at-1].Group {
			betweenGroups = at
		}
	}
	if betweenGroups > 0 {
		return betweenGroups
	}
	return anywhere
}

// needs has three widths for each column: with nothing wrapped but prose, with the headings wrapped
// too, and with everything wrapped that can be.
type needs struct{ roomy, tight, least []int }

func (p page) needs(t Table) (n needs) {
	unbroken := func(width Ruler, text string) int {
		return min(width.widestWord(text), p.letters(longestWord))
	}
	for i, c := range t.Columns {
		tight := unbroken(p.plain, c.Title)
		least := tight
		for _, row := range t.Rows {
			width := p.rulerOf(row[i])
			whole := width(safe.OneLine(row[i].Text))
			narrowest := whole
			if c.Left {
				narrowest = unbroken(width, row[i].Text)
			}
			if c.Width > 0 {
				whole = min(whole, p.letters(c.Width))
				narrowest = max(narrowest, min(whole, p.letters(narrowestProse)))
			}
			tight = max(tight, whole, narrowest)
			least = max(least, narrowest)
		}
		n.roomy = append(n.roomy, max(tight, p.plain(safe.OneLine(c.Title))))
		n.tight = append(n.tight, tight)
		n.least = append(n.least, least)
	}
	for _, s := range t.Spans() {
		p.widen(n.roomy, s, p.plain(s.Title))
		p.widen(n.tight, s, unbroken(p.plain, s.Title))
		p.widen(n.least, s, unbroken(p.plain, s.Title))
	}
	return n
}

// widen makes room for a group's title over its columns, of which each gets a share.
func (p page) widen(widths []int, s Span, title int) {
	lacking := max(0, title-p.spanWidth(widths, s))
	for i := range s.Count {
		widths[s.First+i] += lacking / s.Count
	}
	widths[s.First] += lacking % s.Count
}

func (p page) spanWidth(widths []int, s Span) int { return p.total(widths[s.First:][:s.Count]) }

func (p page) total(widths []int) int {
	total := p.gap * (len(widths) - 1)
	for _, width := range widths {
		total += width
	}
	return total
}

// fit keeps a table in one block, if wrapping is enough for that.
func (p page) fit(t Table) (whole block, fits bool) {
	n := p.needs(t)
	switch {
	case p.total(n.tight) <= p.width:
		return block{t, p.share(n.tight, n.roomy)}, true
	case p.total(n.least) <= p.width:
		return block{t, p.share(n.least, n.tight)}, true
	}
	return block{}, false
}

// squeeze is the last resort, and breaks any word.
func (p page) squeeze(t Table) block {
	least := slices.Repeat([]int{p.letters(2)}, len(t.Columns))
	return block{t, p.share(least, p.needs(t).least)}
}

// share gives each column a width between two bounds. The widest columns give way first.
func (p page) share(least, most []int) []int {
	cappedAt := func(limit int) []int {
		widths := make([]int, len(least))
		for i := range widths {
			widths[i] = max(least[i], min(most[i], limit))
		}
		return widths
	}
	tooWide := sort.Search(p.width+1, func(limit int) bool {
		return p.total(cappedAt(limit)) > p.width
	})
	return cappedAt(tooWide - 1)
}
