package table

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
)

// LaTeX numbers its tables itself.
var ownNumber = regexp.MustCompile(`^Table [0-9]+\. `)

// LaTeX is a float that needs the package booktabs alone.
func (t Table) LaTeX() string {
	t = t.Shown()
	var out strings.Builder
	line := func(cells []string) { out.WriteString(strings.Join(cells, " & ") + " \\\\\n") }
	size, characters := `\small`, 0
	for _, width := range t.widths() {
		characters += width + 1
	}
	if characters > 95 {
		size = `\tiny\setlength{\tabcolsep}{2pt}`
	} else if characters > 65 {
		size = `\scriptsize\setlength{\tabcolsep}{2.5pt}`
	}
	layout := each(t.Columns, func(c Column) string {
		if c.Width > 0 {
			return fmt.Sprintf(`p{%.2f\linewidth}`, 0.92*float64(c.Width)/float64(max(characters, 100)))
		}
		return map[bool]string{true: "l", false: "r"}[c.Left]
	})
	fmt.Fprintf(&out, "%% Needs \\usepackage{booktabs}.\n\\begin{table}[htbp]\n\\centering\n\\caption{%s}\n\\label{tab:%s}\n%s\n\\begin{tabular}{%s}\n\\toprule\n",
		safe.LaTeX(ownNumber.ReplaceAllString(t.Caption, "")), t.Name, size, strings.Join(layout, ""))
	if spans := t.Spans(); spans != nil {
		line(each(spans, func(s Span) string { return fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, s.Count, safe.LaTeX(s.Title)) }))
		for _, s := range spans {
			if s.Title != "" {
				fmt.Fprintf(&out, "\\cmidrule(lr){%d-%d}\n", s.First+1, s.First+s.Count)
			}
		}
	}
	line(each(t.Columns, func(c Column) string { return safe.LaTeX(c.Title) }))
	out.WriteString("\\midrule\n")
	for _, row := range t.Rows {
		line(each(row, func(c Cell) string {
			if c.Bold {
				return `\textbf{` + safe.LaTeX(c.Text) + `}`
			}
			// A rule would take a cell that starts with a parenthesis for its argument.
			if strings.HasPrefix(c.Text, "(") {
				return "{}" + safe.LaTeX(c.Text)
			}
			return safe.LaTeX(c.Text)
		}))
	}
	out.WriteString("\\bottomrule\n\\end{tabular}\n")
	if len(t.Notes) > 0 {
		fmt.Fprintf(&out, "\\par\\smallskip\n\\parbox{\\linewidth}{\\scriptsize %s}\n", strings.Join(each(t.Notes, safe.LaTeX), "\n"))
	}
	out.WriteString("\\end{table}\n")
	return out.String()
}
