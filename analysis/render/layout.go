package render

import (
	"cmp"
	"slices"
	"strings"

	"github.com/jedib0t/go-pretty/v6/text"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/safe"
)

// This file decides where a table's text wraps, and where a table that is too wide is parted. It
// only counts letters. The terminal's library, TeX and the picture's font do the measuring.

// The same results must give the same files, whatever the locale makes of signs such as ≥.
func init() { text.OverrideRuneWidthEastAsianWidth(false) }

// block is a table, or some of its columns, with the most letters that a line of each may have.
type block struct {
	Table
	widths []int
}

const (
	// gap is the letters between two columns.
	gap = 2
	// These are the letters to which text wraps: at most, and before a table is parted.
	widestText, narrowestText = 48, 20
)

// blocks returns the table in one block if wrapping makes it fit a width, and else in several that
// each repeat its key columns.
func (t Table) blocks(width int) []block {
	for limit := widestText; limit >= narrowestText; limit -= 2 {
		if whole := (block{t, t.widths(limit)}); letters(whole.widths) <= width {
			return []block{whole.withWholeHeadings(width * 4 / 5)}
		}
	}
	keys := min(max(1, t.Keys), len(t.Columns))
	widths := t.widths(narrowestText)
	var blocks []block
	for from := keys; from < len(t.Columns) || blocks == nil; {
		to := t.endOfBlock(widths, from, width-letters(widths[:keys])-gap)
		part := t.only(func(i int) bool { return i < keys || from <= i && i < to })
		blocks = append(blocks, block{part, part.widths(narrowestText)})
		from = to
	}
	return blocks
}

// endOfBlock returns the end of the columns from one on that fit some room, which is one column at
// least. It parts a group only if that is too wide by itself.
func (t Table) endOfBlock(widths []int, from, room int) int {
	anywhere, betweenGroups := min(from+1, len(widths)), 0
	for to := anywhere; to <= len(widths) && letters(widths[from:to]) <= room; to++ {
		anywhere = to
		if to == len(widths) || t.Columns[to].Group == "" || t.Columns[to].Group != t.Columns[to-1].Group {
			betweenGroups = to
		}
	}
	return cmp.Or(betweenGroups, anywhere)
}

// widths returns what each column needs if its headings wrap, and its text wraps at a limit.
func (t Table) widths(limit int) []int {
	widths := make([]int, len(t.Columns))
	for i, column := range t.Columns {
		widths[i] = min(longestWord(column.Title), limit)
		for _, row := range t.Rows {
			widths[i] = max(widths[i], min(text.StringWidth(row[i].shown()), limit))
		}
	}
	for _, s := range t.Spans() {
		s.widen(widths, min(longestWord(s.Title), limit))
	}
	return widths
}

// withWholeHeadings returns the block with no heading wrapped, if it then fits a width. Wrapped
// headings are better than small type.
func (b block) withWholeHeadings(width int) block {
	widths := slices.Clone(b.widths)
	for i, column := range b.Columns {
		widths[i] = max(widths[i], text.StringWidth(column.Title))
	}
	for _, s := range b.Spans() {
		s.widen(widths, text.StringWidth(s.Title))
	}
	if letters(widths) > width {
		return b
	}
	return block{b.Table, widths}
}

// widen makes room for so many letters over the span's columns, of which each gets a share.
func (s Span) widen(widths []int, needed int) {
	for i := 0; s.width(widths) < needed; i++ {
		widths[s.First+i%s.Count]++
	}
}

func (s Span) width(widths []int) int { return letters(widths[s.First:][:s.Count]) }

// letters returns the width of some columns side by side.
func letters(widths []int) int {
	total := gap * (len(widths) - 1)
	for _, width := range widths {
		total += width
	}
	return total
}

func longestWord(words string) (longest int) {
	for word := range strings.FieldsSeq(joinFormulas.Replace(words)) {
		longest = max(longest, text.StringWidth(word))
	}
	return longest
}

// groupLines returns the lines of the groups' titles, each with a cell for each span.
func (b block) groupLines() [][]Cell {
	return headingLines(lists.Collect(b.Spans(), func(s Span) []string {
		return Wrap(s.Title, s.width(b.widths))
	}))
}

// titleLines returns the lines of the columns' titles.
func (b block) titleLines() [][]Cell {
	stacks := make([][]string, len(b.Columns))
	for i, column := range b.Columns {
		stacks[i] = Wrap(column.Title, b.widths[i])
	}
	return headingLines(stacks)
}

// headingLines lets the shorter headings end on the last line too.
func headingLines(stacks [][]string) [][]Cell {
	for _, stack := range stacks {
		slices.Reverse(stack)
	}
	lines := sideBySide(stacks)
	slices.Reverse(lines)
	return lines
}

// rowLines returns as many lines as the row's longest cell needs.
func (b block) rowLines(row []Cell) [][]Cell {
	stacks := make([][]string, len(row))
	for i, cell := range row {
		stacks[i] = Wrap(cell.shown(), b.widths[i])
	}
	lines := sideBySide(stacks)
	for _, line := range lines {
		for i := range line {
			line[i] = line[i].BoldIf(row[i].Bold)
		}
	}
	return lines
}

// sideBySide turns the lines of each cell into the cells of each line.
func sideBySide(stacks [][]string) (lines [][]Cell) {
	for i, stack := range stacks {
		for depth, words := range stack {
			if depth == len(lines) {
				lines = append(lines, make([]Cell, len(stacks)))
			}
			lines[depth][i] = Text(words)
		}
	}
	return lines
}

// A formula such as "p = 0.05" or "Gap, %" is wrapped as one word, with a private letter for its
// spaces.
var (
	joinFormulas = strings.NewReplacer(" = ", "\ue000=\ue000", " < ", "\ue000<\ue000", ", %", ",\ue000%")
	partFormulas = strings.NewReplacer("\ue000", " ")
)

// Wrap breaks text into lines of at most so many of a terminal's columns.
func Wrap(words string, width int) []string {
	words = safe.OneLine(words)
	if text.StringWidth(words) <= width {
		return []string{words}
	}
	wrapped := partFormulas.Replace(text.WrapSoft(joinFormulas.Replace(words), width))
	return lists.Collect(strings.Split(wrapped, "\n"), strings.TrimSpace)
}
