package textio

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// mostCells leaves room for a matrix of the largest network.
const mostCells = 10_100

var errTooWide = fmt.Errorf("the line has over %d cells", mostCells)

// splitter has package csv read any line of one text, under any delimiter.
type splitter struct {
	source   strings.Reader
	buffered *bufio.Reader
	reader   *csv.Reader
	// unread is the length of the text that the reader has before it.
	unread int
	words  []string
}

func newSplitter() *splitter {
	s := &splitter{}
	s.buffered = bufio.NewReader(&s.source)
	s.reader = csv.NewReader(s.buffered)
	s.reader.FieldsPerRecord = -1
	s.reader.ReuseRecord = true
	// A quote within a cell, as in 5" pipe, is text.
	s.reader.LazyQuotes = true
	return s
}

// split returns the cells of a line that is not empty, and with which the rest of the text begins.
// They are good until its next call.
func (s *splitter) split(line, rest string, delimiter byte) ([]string, error) {
	// The cells of a whole file on one line would take far more memory than the file.
	const mostDelimiters = 100 * mostCells
	if len(line) > mostDelimiters && strings.Count(line, string(delimiter)) > mostDelimiters {
		return nil, errTooWide
	}
	hasQuotes := strings.IndexByte(line, '"') >= 0
	if delimiter == Blanks {
		s.words = slices.AppendSeq(s.words[:0], strings.FieldsSeq(withoutComment(line)))
		if !hasQuotes {
			return s.words, nil
		}
		line = strings.Join(s.words, " ")
	}
	s.reader.Comma = rune(delimiter)
	if hasQuotes {
		return s.splitAlone(line)
	}
	if s.unread != len(rest) {
		s.startAt(rest)
	}
	s.unread = len(rest) - len(line)
	return s.reader.Read()
}

// splitAlone keeps a stray quote from swallowing further lines.
func (s *splitter) splitAlone(line string) ([]string, error) {
	s.startAt(strings.TrimRight(line, " \n") + "\n")
	s.unread = 0
	// A quote may open after a space, but a tab after a tab ends an empty cell.
	s.reader.TrimLeadingSpace = s.reader.Comma != '\t'
	cells, err := s.reader.Read()
	s.reader.TrimLeadingSpace = false
	// Only a quote that is still open takes in the line break.
	if err != nil || strings.HasSuffix(cells[len(cells)-1], "\n") {
		return nil, errors.New("a quote is not closed on this line, or has text after it")
	}
	return cells, nil
}

func (s *splitter) startAt(text string) {
	s.source.Reset(text)
	s.buffered.Reset(&s.source)
}

// withoutComment ends a line of words at one that starts with #, outside quotes.
func withoutComment(line string) string {
	at := strings.IndexByte(line, '#')
	opensWord := at > 0 && (line[at-1] == ' ' || line[at-1] == '\t')
	if opensWord && strings.Count(line[:at], `"`)%2 == 0 {
		return line[:at]
	}
	return line
}
