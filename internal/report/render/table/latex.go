package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
)

// LaTeX numbers its tables itself.
var ownNumber = regexp.MustCompile(`^Table [0-9]+\. `)

// piece is LaTeX that no page break may part, with its estimated height.
type piece struct {
	source string
	height int
}

// LaTeX is a float that needs the package booktabs alone, and fits the page of a plain article. A
// table that is too long for that goes on in further floats, under the same number.
func (t Table) LaTeX() string { return t.latex(tableSizes) }

// LaTeXForPrint is the table's Print, in as tight a type as keeps it in one piece.
func (t Table) LaTeXForPrint(detailsFile string) string {
	forPrint := *t.Print
	forPrint.Name = t.Name
	pointer := "% " + detailsFile + " has further columns, and the notes and warnings.\n"
	return pointer + forPrint.latex(append(slices.Clip(tableSizes), tightestSize))
}

func (t Table) latex(sizes []typeSize) string {
	// LaTeX can hold only so many floats back.
	const mostWaitingFloats = 10
	// This allows for the space around the caption, and for its number.
	const captionMargin = 4000
	t = t.Shown()
	size := sizeFor(t, sizes)
	caption := ownNumber.ReplaceAllString(t.Caption, "")
	room := textHeight - normalSize.heightOf(caption) - captionMargin

	var out strings.Builder
	out.WriteString("% Needs \\usepackage{booktabs}.\n")
	for i, float := range pack(t.latexPieces(size, room), room) {
		if i > 0 && i%mostWaitingFloats == 0 {
			out.WriteString("\\clearpage\n")
		}
		out.WriteString("\\begin{table}[htbp]\n\\centering\\sloppy\n")
		if i == 0 {
			fmt.Fprintf(&out, "\\caption{%s}\n", latexProse(caption))
			fmt.Fprintf(&out, "\\label{tab:%s}\\smallskip\n", t.Name)
		} else {
			out.WriteString("\\tablename~\\thetable, continued\\par\\medskip\n")
		}
		out.WriteString(size.latex() + join(float).source + "\\end{table}\n")
	}
	return out.String()
}

func (s typeSize) latex() string {
	return fmt.Sprintf("%s\\setlength{\\tabcolsep}{%gpt}\n", s.command, float64(s.padding)/100)
}

// latexPieces keeps the notes with the last rows, if a page has room for both.
func (t Table) latexPieces(size typeSize, room int) (pieces []piece) {
	for _, b := range size.page().blocks(t) {
		pieces = append(pieces, b.tabulars(size, room)...)
	}
	last := len(pieces) - 1
	for _, note := range t.Notes {
		pieces = append(pieces, latexNote(note))
	}
	if ending := join(pieces[last:]); ending.height <= room {
		return append(pieces[:last], ending)
	}
	return pieces
}

// pack fills one group after the other with pieces, up to a height.
func pack(pieces []piece, room int) (groups [][]piece) {
	groups = [][]piece{nil}
	used := 0
	for _, p := range pieces {
		if used > 0 && used+p.height > room {
			groups = append(groups, nil)
			used = 0
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], p)
		used += p.height
	}
	return groups
}

func join(pieces []piece) (whole piece) {
	whole.source = strings.Join(each(pieces, func(p piece) string { return p.source }), "")
	for _, p := range pieces {
		whole.height += p.height
	}
	return whole
}

// tabulars has as many as the block's rows need, each under the headings.
func (b block) tabulars(size typeSize, room int) (tabulars []piece) {
	opening := b.latexOpening(size)
	ending := piece{source: "\\bottomrule\n\\end{tabular}\\par\\medskip\n"}
	var rows []piece
	for _, row := range b.Rows {
		rows = append(rows, b.latexRow(size, row))
	}
	for _, group := range pack(rows, room-opening.height) {
		tabulars = append(tabulars, join([]piece{opening, join(group), ending}))
	}
	return tabulars
}

// latexRow sets a row of several lines apart from the next.
func (b block) latexRow(size typeSize, cells []Cell) piece {
	lines := each(size.page().rowLines(b, cells), latexLine)
	row := piece{strings.Join(lines, ""), len(lines) * size.lineHeight}
	if len(lines) > 1 {
		return join([]piece{row, {"\\addlinespace[2pt]\n", 200}})
	}
	return row
}

// latexOpening is a tabular up to its first row. Its height includes all the rules.
func (b block) latexOpening(size typeSize) piece {
	const rulesHeight = 2600
	spans := b.Spans()
	var groups []string
	for _, cells := range size.page().groupLines(b) {
		var titles []string
		for i, s := range spans {
			titles = append(titles, s.latex(cells[i].Text, len(b.Columns)))
		}
		groups = append(groups, strings.Join(titles, " & ")+" \\\\\n")
	}
	titles := each(size.page().titleLines(b), latexLine)
	layout := strings.Join(each(b.Columns, Column.latexAlignment), "")
	lines := slices.Concat(
		[]string{"\\begin{tabular}{@{}" + layout + "@{}}\n\\toprule\n"},
		groups, each(spans, Span.latexRule), titles, []string{"\\midrule\n"})
	return piece{strings.Join(lines, ""), rulesHeight + (len(groups)+len(titles))*size.lineHeight}
}

func (c Column) latexAlignment() string {
	if c.Left {
		return "l"
	}
	return "r"
}

// latex keeps the table's outer edges free of padding, as its columns do.
func (s Span) latex(title string, columns int) string {
	alignment := "c"
	if s.First == 0 {
		alignment = "@{}" + alignment
	}
	if s.First+s.Count == columns {
		alignment += "@{}"
	}
	return fmt.Sprintf(`\multicolumn{%d}{%s}{%s}`, s.Count, alignment, safe.LaTeX(title))
}

func (s Span) latexRule() string {
	if s.Title == "" {
		return ""
	}
	return fmt.Sprintf("\\cmidrule(lr){%d-%d}\n", s.First+1, s.First+s.Count)
}

func latexLine(cells []Cell) string {
	return strings.Join(each(cells, Cell.latex), " & ") + " \\\\\n"
}

func (c Cell) latex() string {
	text := safe.LaTeX(c.Text)
	switch {
	case c.Bold:
		return `\textbf{` + text + `}`
	case strings.HasPrefix(text, "("):
		// A rule would take a cell that starts with a parenthesis for its argument.
		return "{}" + text
	}
	return text
}

func latexNote(note string) piece {
	const between = 300
	source := `\parbox{\linewidth}{\scriptsize\raggedright ` + latexProse(note) + "\\strut}\\par\n"
	return piece{source, scriptSize.heightOf(note) + between}
}

// latexProse lets a line end inside a word that is a good part of a line long.
func latexProse(text string) string {
	width := normalSize.page().plain
	words := each(strings.Fields(text), func(word string) string {
		return strings.Join(each(width.BreakWord(word, textWidth/3), safe.LaTeX), `\allowbreak{}`)
	})
	return strings.Join(words, " ")
}
