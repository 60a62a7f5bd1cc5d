package textio

import (
	"cmp"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
)

// Blanks is the delimiter of files whose cells stand between runs of spaces and tabs.
const Blanks = ' '

// Delimiters are those that a file may have, with the least likely to occur by chance first.
var Delimiters = []byte{'\t', ';', ',', '|', Blanks}

// Rows walks the lines of a Text that are neither empty nor comments.
type Rows struct {
	Text
	Delimiter byte
	Line      int
	// Cells end with the last one that is not empty. Written counts those after it too.
	Cells   []string
	Written int
	// Err is set when the current line has a flawed quote.
	Err error
	// Doubtful is the first comment line that may be meant as cells, such as "#7,Rio,3", or 0.
	Doubtful int
	rest     string
	splitter *splitter
}

// Rows starts before the first line.
func (t Text) Rows(delimiter byte) Rows {
	return Rows{Text: t, Delimiter: delimiter, Line: t.linesBefore, rest: t.Content, splitter: newSplitter()}
}

// FirstLine returns the first one that is neither empty nor a comment, with its number.
func (t Text) FirstLine() (line string, number int) {
	rows := t.Rows(Blanks)
	if !rows.Next() {
		return "", 1
	}
	read := strings.TrimSuffix(t.Content[:len(t.Content)-len(rows.rest)], "\n")
	return strings.TrimSpace(read[strings.LastIndexByte(read, '\n')+1:]), rows.Line
}

// Copy resumes where it was made, and leaves the cells of the original alone.
func (r Rows) Copy() Rows {
	r.Cells = slices.Clone(r.Cells)
	return r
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
		rest := r.rest
		end := cmp.Or(strings.IndexByte(rest, '\n')+1, len(rest))
		r.rest = rest[end:]
		r.Line++
		if line := strings.TrimSpace(rest[:end]); line == "" || r.skipsComment(line) {
			continue
		}
		r.split(rest[:end], rest)
		if r.Err != nil || len(r.Cells) > 0 {
			return true
		}
	}
	return false
}

func (r *Rows) split(line, rest string) {
	cells, err := r.splitter.split(line, rest, r.Delimiter)
	if len(cells) > mostCells {
		cells, err = nil, errTooWide
	}
	r.Cells, r.Written, r.Err = r.Cells[:0], len(cells), nil
	for _, cell := range cells {
		r.Cells = append(r.Cells, safe.FromCSV(strings.TrimSpace(cell)))
	}
	for len(r.Cells) > 0 && r.Cells[len(r.Cells)-1] == "" {
		r.Cells = r.Cells[:len(r.Cells)-1]
	}
	if err != nil {
		r.Err = r.Failf("%w", err)
	}
}

// skipsComment takes any line that starts with #, and one with % or // unless that may begin a
// name. It notes the first doubtful one.
func (r *Rows) skipsComment(line string) bool {
	hasMark := line[0] == '#' || line[0] == '%' || strings.HasPrefix(line, "//")
	if !hasMark {
		return false
	}
	hasDelimiter := r.Delimiter != Blanks && strings.IndexByte(line, r.Delimiter) >= 0
	spaceAfterMark := strings.HasPrefix(strings.TrimLeft(line, "#%/"), " ")
	likeCells := hasDelimiter && !spaceAfterMark
	if line[0] != '#' {
		return !likeCells
	}
	if likeCells && r.Doubtful == 0 {
		r.Doubtful = r.Line
	}
	return true
}

// Find returns the first of the leading lines that accept takes under some delimiter. The lines
// above it are the caller's to treat as a title.
func (t Text) Find(accept func(cells []string) bool) (first Rows, found bool) {
	for _, delimiter := range Delimiters {
		rows, accepted := t.findUnder(delimiter, accept)
		isFirst := !found || rows.Line < first.Line
		if accepted && isFirst {
			first = rows
			found = true
		}
	}
	return first, found
}

func (t Text) findUnder(delimiter byte, accept func(cells []string) bool) (Rows, bool) {
	const leadingLines = 20
	rows := t.Rows(delimiter)
	for range leadingLines {
		if !rows.Next() {
			break
		}
		if rows.Err == nil && accept(rows.Cells) {
			return rows, true
		}
	}
	return rows, false
}

// Key folds a column name or a config key: "Num Fix" and "num-fix" are both "num_fix".
func Key(name string) string {
	separatesWords := func(r rune) bool { return strings.ContainsRune(" -_\u00a0", r) }
	return strings.Join(strings.FieldsFunc(strings.ToLower(name), separatesWords), "_")
}
