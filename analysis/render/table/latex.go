package table

import (
	"cmp"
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

// Document is the one that a report's LaTeX goes into.
type Document struct {
	// Millimetres is the width of its columns, or zero for a plain article.
	Millimetres float64
	// LabelEnding keeps this report's labels apart from another's.
	LabelEnding string
}

// LaTeXFiles has the table as it goes into a paper. Any further columns, notes and warnings are in a
// second file, with the whole table. The key is a file's name.
func (t Table) LaTeXFiles(d Document) map[string]string {
	forPrint := t
	forPrint.Notes = t.explanations
	if t.Print != nil {
		forPrint = *t.Print
		forPrint.Name = t.Name
	} else if len(t.Notes) == len(t.explanations) {
		return map[string]string{t.Name + ".tex": t.LaTeX(d)}
	}
	t.Name += "-details"
	pointer := "% Before you cite this, read the notes in " + t.Name + ".tex.\n"
	return map[string]string{
		forPrint.Name + ".tex": pointer + forPrint.LaTeX(d),
		t.Name + ".tex":        t.LaTeX(d),
	}
}

// LaTeX is a float that needs the package booktabs alone. A table that is too long for a page goes
// on in further floats, under the same number.
func (t Table) LaTeX(d Document) string {
	// LaTeX can hold only so many floats back.
	const mostWaitingFloats = 10
	// This allows for the space around the caption, and for its number.
	const captionMargin = 4000
	t = t.Shown()
	kind := d.floatFor(t)
	size := sizeFor(t, kind.width)
	caption := ownNumber.ReplaceAllString(t.Caption, "")
	room := textHeight - normalSize.across(kind.width).heightOf(caption) - captionMargin

	var out strings.Builder
	out.WriteString("% Needs \\usepackage{booktabs}.\n")
	for i, float := range pack(t.latexPieces(size, room), room) {
		if i > 0 && i%mostWaitingFloats == 0 {
			out.WriteString("\\clearpage\n")
		}
		fmt.Fprintf(&out, "\\begin{%s}[%s]\n\\centering\\sloppy\n", kind.environment, kind.places)
		if i == 0 {
			fmt.Fprintf(&out, "\\caption{%s}\n", latexProse(caption, kind.width))
			fmt.Fprintf(&out, "\\label{tab:%s%s}\\smallskip\n", t.Name, d.LabelEnding)
		} else {
			out.WriteString("\\tablename~\\thetable, continued\\par\\medskip\n")
		}
		fmt.Fprintf(&out, "%s%s\\end{%s}\n", size.latex(), join(float).source, kind.environment)
	}
	return out.String()
}

// floatKind is a float within one column, or across two.
type floatKind struct {
	environment, places string
	width               int
}

// floatFor spans both columns, if the document has two and the table does not fit one as a whole.
func (d Document) floatFor(t Table) floatKind {
	const (
		perMillimetre = 7227 / 25.4
		// No page holds two columns that are wider, in millimetres.
		widestOfTwo = 100
		// This is the least that documents leave between their columns.
		columnGap = 1000
	)
	column := floatKind{"table", "htbp", cmp.Or(int(d.Millimetres*perMillimetre), articleWidth)}
	hasTwoColumns := d.Millimetres > 0 && d.Millimetres <= widestOfTwo
	if !hasTwoColumns || fitsAsItIs(t, column.width) {
		return column
	}
	return floatKind{"table*", "tp", 2*column.width + columnGap}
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
		pieces = append(pieces, latexNote(note, size.width))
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

func latexNote(note string, width int) piece {
	const between = 300
	source := `\parbox{\linewidth}{\scriptsize\raggedright ` + latexProse(note, width) + "\\strut}\\par\n"
	return piece{source, scriptSize.across(width).heightOf(note) + between}
}

// latexProse lets a line end inside a word that is a good part of a line long.
func latexProse(text string, lineWidth int) string {
	width := normalSize.page().plain
	words := each(strings.Fields(text), func(word string) string {
		return strings.Join(each(width.BreakWord(word, lineWidth/3), safe.LaTeX), `\allowbreak{}`)
	})
	return strings.Join(words, " ")
}
