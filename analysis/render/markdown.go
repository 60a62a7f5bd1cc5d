package render

import (
	"strings"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/safe"
)

// Markdown returns the table with its caption above, and its notes and remarks below.
func (t Table) Markdown() string {
	t = t.upTo(More)
	var out strings.Builder
	line := func(cells []string) { out.WriteString("| " + strings.Join(cells, " | ") + " |\n") }
	out.WriteString(safe.Markdown(t.Caption) + "\n\n")
	line(lists.Collect(t.Columns, Column.markdownTitle))
	line(lists.Collect(t.Columns, Column.markdownAlignment))
	for _, row := range t.Rows {
		line(lists.Collect(row, Cell.markdown))
	}
	for _, note := range t.Sentences() {
		out.WriteString("\n" + safe.Markdown(note) + "\n")
	}
	return out.String()
}

// markdownTitle repeats the group, as Markdown has only one row of headings.
func (c Column) markdownTitle() string {
	return safe.Markdown(strings.TrimSpace(c.Group + " " + c.Title))
}

func (c Column) markdownAlignment() string {
	if c.IsText {
		return "---"
	}
	return "--:"
}

func (c Cell) markdown() string {
	if c.Bold {
		return "**" + safe.Markdown(c.shown()) + "**"
	}
	return safe.Markdown(c.shown())
}
