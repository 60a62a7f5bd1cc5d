package textio

import (
	"bufio"
	"bytes"
	"errors"
	"io/fs"
	"os"
	"strings"
	"syscall"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Log is a file that a program has added lines to. It may be too long to hold, and its last line
// may be torn. If the program has not made it, it has no lines.
type Log struct {
	Path string
	// Name stands for the path in errors.
	Name string
}

// VisitLines calls visit with each line, without its blanks at both ends, until that fails.
func (l Log) VisitLines(visit func(line string, isWhole bool) error) error {
	return l.visitParts(func(part Text) error {
		number := part.linesBefore
		for line := range strings.Lines(part.Content) {
			number++
			if err := visit(strings.TrimSpace(line), strings.HasSuffix(line, "\n")); err != nil {
				return part.Errorf(number, "%w", err)
			}
		}
		return nil
	})
}

// VisitRows offers each row to take, under one delimiter after another until it is taken. It calls
// refuse at a row that never is.
func (l Log) VisitRows(delimiters []byte, take func(*Rows) bool, refuse func(*Rows)) error {
	return l.visitParts(func(part Text) error {
		rows := part.Rows(delimiters[0])
		for before := rows; rows.Next(); before = rows {
			if take(&rows) {
				continue
			}
			if taken, found := before.nextUnderAny(delimiters, take); found {
				rows = taken
			} else {
				refuse(&rows)
			}
		}
		return nil
	})
}

// nextUnderAny returns the next row, under the first of the other delimiters with which it is taken.
func (r Rows) nextUnderAny(delimiters []byte, take func(*Rows) bool) (next Rows, found bool) {
	for _, delimiter := range delimiters {
		next = r.Copy()
		next.Delimiter = delimiter
		if delimiter != r.Delimiter && next.Next() && take(&next) {
			return next, true
		}
	}
	return next, false
}

// visitParts decodes a few lines at a time.
func (l Log) visitParts(visit func(Text) error) error {
	const longestLine = 1 << 20
	// A pipe in the file's place must not block.
	file, err := os.OpenFile(l.Path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return fileError(l.Name, err)
	}
	defer file.Close()
	// The lines of UTF-16 can be found only once that is UTF-8.
	parts := bufio.NewScanner(transform.NewReader(file, unicode.BOMOverride(transform.Nop)))
	parts.Buffer(nil, longestLine)
	parts.Split(wholeLines)
	next := Text{File: l.Name}
	for parts.Scan() {
		part, err := next.decode(bytes.NewReader(parts.Bytes()), len(parts.Bytes()))
		if err != nil {
			return err
		}
		if err := visit(part); err != nil {
			return err
		}
		next.linesBefore += strings.Count(part.Content, "\n")
	}
	if errors.Is(parts.Err(), bufio.ErrTooLong) {
		return next.Errorf(next.LineAt(0), "the line is over the limit of %d MiB", longestLine>>20)
	}
	return fileError(l.Name, parts.Err())
}

// wholeLines is a bufio.SplitFunc. A last line without its break is a part by itself.
func wholeLines(data []byte, atEnd bool) (taken int, part []byte, err error) {
	if end := bytes.LastIndexByte(data, '\n') + 1; end > 0 {
		return end, data[:end], nil
	}
	if atEnd && len(data) > 0 {
		// It may be torn within a character.
		return len(data), bytes.ToValidUTF8(data, []byte("?")), nil
	}
	return 0, nil, nil
}
