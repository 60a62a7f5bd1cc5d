package table

import (
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
)

// Markdown has the caption above and the notes below.
func (t Table) Markdown() string {
	t = t.Shown()
	var out strings.Builder
	line := func(cells []string) { out.WriteString("| " + strings.Join(cells, " | ") + " |\n") }
	out.WriteString(safe.Markdown(t.Caption) + "\n\n")
	line(each(t.Columns, Column.markdownTitle))
	line(each(t.Columns, Column.markdownAlignment))
	for _, row := range t.Rows {
		line(each(row, Cell.markdown))
	}
	for _, note := range t.Notes {
		out.WriteString("\n" + safe.Markdown(note) + "\n")
	}
	return out.String()
}

// markdownTitle repeats the group, as Markdown has only one row of headings.
func (c Column) markdownTitle() string {
	return safe.Markdown(strings.TrimSpace(c.Group + " " + c.Title))
}

func (c Column) markdownAlignment() string {
	if c.Left {
		return "---"
	}
	return "--:"
}

func (c Cell) markdown() string {
	if c.Bold {
		return "**" + safe.Markdown(c.Text) + "**"
	}
	return safe.Markdown(c.Text)
}
