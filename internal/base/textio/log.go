package textio

import (
	"bufio"
	"bytes"
	"errors"
	"io/fs"
	"math"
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

// VisitRows begins at the first row that accept takes under one of the delimiters, and calls visit
// at that and at each later one.
func (l Log) VisitRows(delimiters []byte, accept func(cells []string) bool, visit func(*Rows)) error {
	var rows Rows
	var hasBegun bool
	return l.visitParts(func(part Text) error {
		if hasBegun {
			rows = part.Rows(rows.Delimiter)
		} else if rows, hasBegun = part.find(delimiters, math.MaxInt, accept); hasBegun {
			visit(&rows)
		}
		for rows.Next() {
			visit(&rows)
		}
		return nil
	})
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
