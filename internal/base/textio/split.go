package textio

import (
	"errors"
	"fmt"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
)

var errOpenQuote = errors.New("a quote is not closed on this line")

// split appends a line's cells, up to the last one that is not empty.
//
// It is not encoding/csv, which has no runs of blanks, fixes the delimiter before the header is
// found, and allocates for each of an instance's millions of lines.
func split(cells []string, line string, delimiter byte) ([]string, error) {
	// This leaves room for a matrix of the largest network.
	const mostCells = 10_100
	if delimiter == Blanks {
		line = strings.ReplaceAll(line, "\t", " ")
		line = strings.ReplaceAll(line, "\u00a0", " ")
	}
	for line != "" {
		if len(cells) > mostCells {
			return cells, fmt.Errorf("the line has over %d cells", mostCells)
		}
		for line != "" && line[0] == ' ' {
			line = line[1:]
		}
		if delimiter == Blanks && strings.HasPrefix(line, "#") {
			break
		}
		var quoted string
		if strings.HasPrefix(line, `"`) {
			end := closingQuote(line)
			if end < 0 {
				return cells, errOpenQuote
			}
			quoted = strings.ReplaceAll(line[1:end], `""`, `"`)
			line = line[end+1:]
		}
		end := strings.IndexByte(line, delimiter)
		if end < 0 {
			end = len(line)
		}
		cell := quoted + strings.TrimSpace(line[:end])
		cells = append(cells, safe.FromCSV(cell))
		line = line[min(end+1, len(line)):]
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells, nil
}

// closingQuote passes over doubled quotes, and is −1 if there is no other.
func closingQuote(line string) int {
	for i := 1; i < len(line); i++ {
		if line[i] != '"' {
			continue
		}
		if !strings.HasPrefix(line[i:], `""`) {
			return i
		}
		i++
	}
	return -1
}
