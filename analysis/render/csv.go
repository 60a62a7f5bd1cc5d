package render

import (
	"strings"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/safe"
)

// CSV returns every column under a header of keys, with no caption and no notes.
func (t Table) CSV() string {
	if t.Long != nil {
		return t.Long.CSV()
	}
	var out strings.Builder
	out.WriteString(safe.CSVRow(lists.Collect(t.Columns, func(c Column) string { return c.Key })...))
	for _, row := range t.Rows {
		out.WriteString(safe.CSVRow(lists.Collect(row, func(c Cell) string { return c.Text })...))
	}
	return out.String()
}
