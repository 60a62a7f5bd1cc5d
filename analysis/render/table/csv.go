package table

import (
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
)

// CSV has a header of keys, and no caption.
func (t Table) CSV() string {
	t = t.only(func(i int) bool { return t.Columns[i].Key != "" })
	var out strings.Builder
	out.WriteString(safe.CSVRow(each(t.Columns, func(c Column) string { return c.Key })...))
	for _, row := range t.Rows {
		out.WriteString(safe.CSVRow(each(row, Cell.text)...))
	}
	return out.String()
}
