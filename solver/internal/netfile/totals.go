package netfile

import (
	"math"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/textio"
)

var totalNames vocabulary = strings.Fields("total totals sum grandtotal")

// withoutTotals leaves out a last row that is called a total, and that has the sum of a column.
func (r *Repairs) withoutTotals(text textio.Text) textio.Text {
	start := startOfLastRow(text.Content)
	rest := textio.Text{File: text.File, Content: text.Content[:start]}
	last, isTotal := textio.Text{Content: text.Content[start:]}.Find(func(cells []string) bool {
		label, _ := lists.Find(cells, func(cell string) bool { return cell != "" })
		return totalNames.names(strings.TrimSuffix(label, ":"))
	})
	if !isTotal || !slices.ContainsFunc(columnSums(rest.Rows(last.Delimiter)), isAmong(last.Cells)) {
		return text
	}
	r.Repaired(text, text.LineAt(start), "a row of totals is passed over")
	return rest
}

// startOfLastRow passes over empty rows and comments.
func startOfLastRow(content string) int {
	for {
		content = strings.TrimRight(content, " \t\n,;")
		start := strings.LastIndexByte(content, '\n') + 1
		if !strings.HasPrefix(content[start:], "#") {
			return start
		}
		content = content[:start]
	}
}

func columnSums(rows textio.Rows) (sums []float64) {
	for rows.Next() {
		for i, cell := range rows.Cells {
			if i == len(sums) {
				sums = append(sums, 0)
			}
			sums[i] += roughly(cell)
		}
	}
	return sums
}

// isAmong allows for a total that was rounded.
func isAmong(cells []string) func(sum float64) bool {
	return func(sum float64) bool {
		isIt := func(cell string) bool { return math.Abs(roughly(cell)-sum) < math.Abs(sum)/200 }
		return slices.ContainsFunc(cells, isIt)
	}
}
