package safe

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

var signedNumber = regexp.MustCompile(`^[-+][0-9]+(\.[0-9]+)?%?$`)

func startsFormula(s string) bool {
	s = strings.TrimLeft(s, "'")
	hasOperator := s != "" && strings.ContainsRune("=+-@\t\r", rune(s[0]))
	return hasOperator && !signedNumber.MatchString(s)
}

// CSVRow returns one line of CSV. A cell that a spreadsheet would evaluate gets a leading
// apostrophe.
//
// Our readers guess the delimiter, skip comments and trim cells, so more cells need quotes than in
// plain CSV. A csv.Writer quotes a cell that holds its delimiter, and offers no other way to ask
// for quotes. So each cell is written alone, with its riskiest character as the delimiter.
func CSVRow(cells ...string) string {
	var encoded bytes.Buffer
	writer := csv.NewWriter(&encoded)
	fields := make([]string, len(cells))
	for i, cell := range cells {
		cell = OneLine(cell)
		if startsFormula(cell) {
			cell = "'" + cell
		}
		encoded.Reset()
		writer.Comma = riskiestCharacter(cell)
		// The delimiter is valid, and a buffer cannot fail.
		_ = writer.WriteAll([][]string{{cell}})
		fields[i] = strings.TrimSuffix(encoded.String(), "\n")
	}
	return strings.Join(fields, ",") + "\n"
}

// riskiestCharacter is one that a reader could take for a delimiter, a comment or padding.
func riskiestCharacter(cell string) rune {
	last, _ := utf8.DecodeLastRuneInString(cell)
	switch at := strings.IndexAny(cell, ";#|"); {
	case at >= 0:
		return rune(cell[at])
	case strings.HasPrefix(cell, "%"), strings.HasPrefix(cell, "//"):
		return rune(cell[0])
	case unicode.IsSpace(last):
		return last
	}
	return ','
}

// FromCSV removes the apostrophe that CSVRow added.
func FromCSV(cell string) string {
	if strings.HasPrefix(cell, "'") && startsFormula(cell) {
		return cell[1:]
	}
	return cell
}
