package textio

import (
	"errors"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
)

// Blanks is the delimiter of files whose cells stand between runs of spaces and tabs.
const Blanks = ' '

// Rows walks the lines of a Text that are neither empty nor comments. A copy resumes where it was made.
type Rows struct {
	Text
	Delimiter byte
	Line      int
	Cells     []string
	// Err is set when the current line has an unclosed quote.
	Err error
	// Doubtful is the first comment line that may be meant as cells, such as "#7,Rio,3", or 0.
	Doubtful int
	rest     string
}

// Rows starts before the first line.
func (t Text) Rows(delimiter byte) Rows {
	return Rows{Text: t, Delimiter: delimiter, rest: t.Content}
}

// Failf returns an error at the current line.
func (r *Rows) Failf(format string, args ...any) error { return r.Errorf(r.Line, format, args...) }

// Unterminated reports whether the current line is the last and has no line break.
func (r *Rows) Unterminated() bool { return r.rest == "" && !strings.HasSuffix(r.Content, "\n") }

// Cell returns cell i of the current line, which is empty beyond the line's end.
func (r *Rows) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// Next moves to the next line that holds a cell. It reuses Cells.
func (r *Rows) Next() bool {
	for r.rest != "" {
		var line string
		line, r.rest, _ = strings.Cut(r.rest, "\n")
		r.Line++
		if r.isComment(strings.TrimSpace(line)) {
			continue
		}
		r.Cells, r.Err = split(r.Cells[:0], line, r.Delimiter)
		if r.Err != nil {
			r.Err = r.Failf("%w", r.Err)
			return true
		}
		if len(r.Cells) > 0 {
			return true
		}
	}
	return false
}

// isComment takes any line that starts with #, and one with % or // unless that may begin a name.
func (r *Rows) isComment(line string) bool {
	if line == "" || line[0] != '#' && line[0] != '%' && !strings.HasPrefix(line, "//") {
		return false
	}
	likeCells := r.Delimiter != Blanks && strings.IndexByte(line, r.Delimiter) >= 0 && !strings.HasPrefix(strings.TrimLeft(line, "#%/"), " ")
	if likeCells && line[0] == '#' && r.Doubtful == 0 {
		r.Doubtful = r.Line
	}
	return !likeCells || line[0] == '#'
}

// Find returns the first of the leading lines that accept takes under some delimiter. The lines
// above it are the caller's to treat as a title.
func (t Text) Find(accept func(cells []string) bool) (Rows, bool) {
	const leadingLines = 20
	var first Rows
	for _, delimiter := range []byte{'\t', ';', ',', '|', Blanks} {
		rows := t.Rows(delimiter)
		for i := 0; i < leadingLines && rows.Next(); i++ {
			if rows.Err == nil && accept(rows.Cells) {
				if first.Line == 0 || rows.Line < first.Line {
					first = rows
				}
				break
			}
		}
	}
	return first, first.Line > 0
}

// Key folds a column name or a config key: "Num Fix" and "num-fix" are both "num_fix".
func Key(name string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(name), func(r rune) bool {
		return r == ' ' || r == '-' || r == '_' || r == '\u00a0'
	}), "_")
}

var errOpenQuote = errors.New("a quote is not closed on this line")

// split is not encoding/csv, which has no runs of blanks, fixes the delimiter before the header is
// found, and allocates for each of an instance's millions of lines.
func split(cells []string, line string, delimiter byte) ([]string, error) {
	const mostCells = 1000
	if delimiter == Blanks {
		line = strings.ReplaceAll(strings.ReplaceAll(line, "\t", " "), "\u00a0", " ")
	}
	for line != "" {
		if len(cells) > mostCells {
			return cells, errors.New("the line has over 1000 cells")
		}
		for line != "" && line[0] == ' ' {
			line = line[1:]
		}
		var cell string
		if strings.HasPrefix(line, `"`) {
			end := closingQuote(line)
			if end < 0 {
				return cells, errOpenQuote
			}
			cell, line = strings.ReplaceAll(line[1:end], `""`, `"`), line[end+1:]
		} else if delimiter == Blanks && strings.HasPrefix(line, "#") {
			break
		}
		end := strings.IndexByte(line, delimiter)
		if end < 0 {
			end = len(line)
		}
		cell += strings.TrimSpace(line[:end])
		line = line[min(end+1, len(line)):]
		cells = append(cells, safe.FromCSV(cell))
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells, nil
}

func closingQuote(line string) int {
	for i := 1; i < len(line); i++ {
		if line[i] != '"' {
			continue
		}
		if i+1 == len(line) || line[i+1] != '"' {
			return i
		}
		i++
	}
	return -1
}
