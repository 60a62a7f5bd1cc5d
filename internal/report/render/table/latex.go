package table

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
)

// LaTeX numbers its tables itself.
var ownNumber = regexp.MustCompile(`^Table [0-9]+\. `)

const latexOpening = `%% Needs \usepackage{booktabs}.
\begin{table}[htbp]
\centering
\caption{%s}
\label{tab:%s}
%s
\begin{tabular}{%s}
\toprule
`

// LaTeX is a float that needs the package booktabs alone.
func (t Table) LaTeX() string {
	t = t.Shown()
	characters := 0
	for _, width := range t.widths() {
		characters += width + 1
	}
	caption := safe.LaTeX(ownNumber.ReplaceAllString(t.Caption, ""))
	layout := each(t.Columns, func(c Column) string { return c.latexLayout(characters) })

	var out strings.Builder
	line := func(cells []string) { out.WriteString(strings.Join(cells, " & ") + " \\\\\n") }
	fmt.Fprintf(&out, latexOpening, caption, t.Name, latexSize(characters), strings.Join(layout, ""))
	if spans := t.Spans(); spans != nil {
		line(each(spans, Span.latex))
		out.WriteString(strings.Join(each(spans, Span.latexRule), ""))
	}
	line(each(t.Columns, func(c Column) string { return safe.LaTeX(c.Title) }))
	out.WriteString("\\midrule\n")
	for _, row := range t.Rows {
		line(each(row, Cell.latex))
	}
	out.WriteString("\\bottomrule\n\\end{tabular}\n")
	if len(t.Notes) > 0 {
		notes := strings.Join(each(t.Notes, safe.LaTeX), "\n")
		fmt.Fprintf(&out, "\\par\\smallskip\n\\parbox{\\linewidth}{\\scriptsize %s}\n", notes)
	}
	out.WriteString("\\end{table}\n")
	return out.String()
}

// latexSize shrinks the type of a table that has many characters in a row.
func latexSize(characters int) string {
	switch {
	case characters > 95:
		return `\tiny\setlength{\tabcolsep}{2pt}`
	case characters > 65:
		return `\scriptsize\setlength{\tabcolsep}{2.5pt}`
	}
	return `\small`
}

// latexLayout gives a wrapped column its share of the line.
func (c Column) latexLayout(characters int) string {
	switch {
	case c.Width > 0:
		share := 0.92 * float64(c.Width) / float64(max(characters, 100))
		return fmt.Sprintf(`p{%.2f\linewidth}`, share)
	case c.Left:
		return "l"
	}
	return "r"
}

func (s Span) latex() string {
	return fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, s.Count, safe.LaTeX(s.Title))
}

func (s Span) latexRule() string {
	if s.Title == "" {
		return ""
	}
	return fmt.Sprintf("\\cmidrule(lr){%d-%d}\n", s.First+1, s.First+s.Count)
}

func (c Cell) latex() string {
	switch {
	case c.Bold:
		return `\textbf{` + safe.LaTeX(c.Text) + `}`
	case strings.HasPrefix(c.Text, "("):
		// A rule would take a cell that starts with a parenthesis for its argument.
		return "{}" + safe.LaTeX(c.Text)
	}
	return safe.LaTeX(c.Text)
}
