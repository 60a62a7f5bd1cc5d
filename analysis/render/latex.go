package render

import (
	_ "embed"
	"fmt"
	"path"
	"slices"
	"strings"
	"sync"
	"text/template"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/safe"
)

// floatSource has TeX measure the table, so that it fits any class and size of type.
//
//go:embed float.tex.tmpl
var floatSource string

var floatTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("float").Delims("<<", ">>").Parse(floatSource))
})

// float is as much of a table as a page holds. Its fields are LaTeX.
type float struct {
	// Caption and Label are empty in a float that continues another.
	Caption, Label  string
	Tabulars, Notes []string
	lines           int
}

const (
	// A page holds about so many lines of a table, and a line so many letters in small type.
	linesInFloat, lettersInLine = 38, 100
	// LaTeX can hold only so many floats back.
	mostWaitingFloats = 10
)

// LaTeX numbers its tables itself.
var ownNumber = lazy.Regexp(`^Table [0-9]+\. `)

// LaTeX returns a float that needs the package booktabs alone. A table that is too long for a page
// goes on in further floats, under the same number. The label ends as given, which keeps it apart
// from those of other reports.
func (t Table) LaTeX(labelEnding string) string {
	floats := pages{{
		Caption: latexProse(ownNumber().ReplaceAllString(t.Caption, "")),
		Label:   "tab:" + path.Base(t.Name) + labelEnding,
	}}
	for _, b := range t.upTo(Main).blocks(lettersInLine) {
		floats.addBlock(b)
	}
	for _, note := range t.Notes {
		last := floats.withRoomFor(1 + len(note)/lettersInLine)
		last.Notes = append(last.Notes, latexProse(note))
	}

	var out strings.Builder
	out.WriteString("% Needs \\usepackage{booktabs}.\n")
	for _, remark := range t.Remarks {
		out.WriteString("% " + safe.LaTeX(remark) + "\n")
	}
	for i, f := range floats {
		if i > 0 && i%mostWaitingFloats == 0 {
			out.WriteString("\\clearpage\n")
		}
		// The template is our own, and a Builder takes any text.
		_ = floatTemplate().Execute(&out, f)
	}
	return out.String()
}

// pages are a table's floats, of which the last is being filled.
type pages []*float

// withRoomFor takes so many lines of the last float, or of a new one.
func (p *pages) withRoomFor(lines int) *float {
	last := (*p)[len(*p)-1]
	if last.lines > 0 && last.lines+lines > linesInFloat {
		last = &float{}
		*p = append(*p, last)
	}
	last.lines += lines
	return last
}

// addBlock adds as many tabulars as the block's rows need, each under the headings.
func (p *pages) addBlock(b block) {
	// The rules take about as much room as a line.
	opening, openingLines := b.latexOpening(), len(b.groupLines())+len(b.titleLines())+1
	rows := lists.Collect(b.Rows, b.rowLines)
	isWrapped := slices.ContainsFunc(rows, func(lines [][]Cell) bool { return len(lines) > 1 })
	for len(rows) > 0 {
		var body []string
		lines := openingLines
		for len(rows) > 0 && (body == nil || lines+len(rows[0]) <= linesInFloat-noteLines) {
			body = append(body, strings.Join(lists.Collect(rows[0], latexLine), ""))
			lines += len(rows[0])
			rows = rows[1:]
		}
		between := ""
		if isWrapped {
			between = "\\addlinespace[2pt]\n"
		}
		last := p.withRoomFor(lines)
		last.Tabulars = append(last.Tabulars,
			opening+strings.Join(body, between)+"\\bottomrule\n\\end{tabular}")
	}
}

// noteLines are kept free below the rows, so that notes seldom get a float to themselves.
const noteLines = 6

// latexOpening returns a tabular up to its first row.
func (b block) latexOpening() string {
	var out strings.Builder
	out.WriteString(`\begin{tabular}{@{}`)
	for _, column := range b.Columns {
		if column.IsText {
			out.WriteString("l")
		} else {
			out.WriteString("r")
		}
	}
	out.WriteString("@{}}\n\\toprule\n")
	spans := b.Spans()
	for _, line := range b.groupLines() {
		var titles []string
		for i, s := range spans {
			titles = append(titles, s.latex(line[i].Text, len(b.Columns)))
		}
		out.WriteString(strings.Join(titles, " & ") + " \\\\\n")
	}
	for _, s := range spans {
		if s.Title != "" {
			fmt.Fprintf(&out, "\\cmidrule(lr){%d-%d}\n", s.First+1, s.First+s.Count)
		}
	}
	return out.String() + strings.Join(lists.Collect(b.titleLines(), latexLine), "") + "\\midrule\n"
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

func latexLine(cells []Cell) string {
	return strings.Join(lists.Collect(cells, Cell.latex), " & ") + " \\\\\n"
}

func (c Cell) latex() string {
	source := safe.LaTeX(c.Text)
	switch {
	case c.Bold:
		return `\textbf{` + source + `}`
	case strings.HasPrefix(source, "("):
		// A rule would take a cell that starts with a parenthesis for its argument.
		return "{}" + source
	}
	return source
}

// latexProse lets a line end inside a word that is a good part of a line long.
func latexProse(sentences string) string {
	const longestUnbroken = 18
	words := lists.Collect(strings.Fields(sentences), func(word string) string {
		return strings.Join(lists.Collect(Wrap(word, longestUnbroken), safe.LaTeX), `\allowbreak{}`)
	})
	return strings.Join(words, " ")
}

// lackingInLaTeX returns the letters that the table's LaTeX has only as code points.
func (t Table) lackingInLaTeX() (letters []rune) {
	t = t.upTo(Main)
	texts := append([]string{t.Caption}, t.Notes...)
	for _, column := range t.Columns {
		texts = append(texts, column.Group, column.Title)
	}
	for _, row := range t.Rows {
		texts = append(texts, lists.Collect(row, Cell.shown)...)
	}
	return safe.LackingInLaTeX(strings.Join(texts, " "))
}
