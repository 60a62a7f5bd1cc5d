package textio

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"slices"
	"strings"
)

// splitter hands package csv one line at a time. The delimiter can so change, and a stray quote
// swallows no further lines.
type splitter struct {
	line     bytes.Buffer
	buffered *bufio.Reader
	reader   *csv.Reader
	cells    []string
}

func newSplitter() *splitter {
	s := &splitter{}
	s.buffered = bufio.NewReader(&s.line)
	s.reader = csv.NewReader(s.buffered)
	s.reader.FieldsPerRecord = -1
	s.reader.ReuseRecord = true
	// A quote within a cell, as in 5" pipe, is text.
	s.reader.LazyQuotes = true
	return s
}

// split returns cells that are good until its next call.
func (s *splitter) split(line string, delimiter byte) ([]string, error) {
	hasQuotes := strings.Contains(line, `"`)
	switch {
	case delimiter == Blanks && hasQuotes:
		line = strings.Join(strings.Fields(withoutComment(line)), " ")
	case delimiter == Blanks:
		s.cells = slices.AppendSeq(s.cells[:0], strings.FieldsSeq(withoutComment(line)))
		return s.cells, nil
	case !hasQuotes:
		// Package csv copies each line, which makes a large network load 1.7 times as slowly.
		s.cells = slices.AppendSeq(s.cells[:0], strings.SplitSeq(line, string(delimiter)))
		return s.cells, nil
	}
	s.line.Reset()
	s.line.WriteString(strings.TrimRight(line, " "))
	s.line.WriteByte('\n')
	s.buffered.Reset(&s.line)
	s.reader.Comma = rune(delimiter)
	s.reader.TrimLeadingSpace = delimiter != '\t'
	cells, _ := s.reader.Read()
	// Only a quote that is still open takes in the line break.
	if len(cells) > 0 && strings.HasSuffix(cells[len(cells)-1], "\n") {
		return nil, errors.New("a quote is not closed on this line, or has text after it")
	}
	return cells, nil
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
