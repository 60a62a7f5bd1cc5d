// Package textio reads text as people and spreadsheets save it: with any line ending, delimiter and
// decimal mark. It knows nothing of what the cells mean.
package textio

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Text is a decoded file: UTF-8, with lines that end in \n.
type Text struct {
	File    string
	Content string
	// linesBefore is not zero if the content is only a later part of the file.
	linesBefore int
}

// Errorf returns an error that names the file and, unless it is 0, the line.
func (t Text) Errorf(line int, format string, args ...any) error {
	if line == 0 {
		return fmt.Errorf("%s: %w", t.File, fmt.Errorf(format, args...))
	}
	return fmt.Errorf("%s:%d: %w", t.File, line, fmt.Errorf(format, args...))
}

// LineAt is the number of the line that holds a byte of the content.
func (t Text) LineAt(offset int) int {
	return t.linesBefore + 1 + strings.Count(t.Content[:min(offset, len(t.Content))], "\n")
}

// ReadFile decodes a file of at most limit bytes, after unpacking it if its name ends in .gz.
func ReadFile(path string, limit int64) (text Text, err error) {
	err = withContent(path, limit, func(content io.Reader, size int) error {
		text, err = Text{File: path}.decode(content, size)
		return err
	})
	return text, err
}

// Decode takes UTF-8, or UTF-16 with its mark. It guesses no code page, since none can be told from
// another.
func Decode(file string, data []byte) (Text, error) {
	return Text{File: file}.decode(bytes.NewReader(data), len(data))
}

// decode returns the text with its content filled in.
func (t Text) decode(source io.Reader, size int) (Text, error) {
	decoder := transform.Chain(unicode.BOMOverride(transform.Nop), encoding.UTF8Validator)
	var content strings.Builder
	content.Grow(size)
	_, err := io.Copy(&content, transform.NewReader(source, decoder))
	if err != nil && !errors.Is(err, encoding.ErrInvalidUTF8) {
		return t, fileError(t.File, err)
	}
	text := t
	text.Content = content.String()
	for _, ending := range []string{"\r\r\n", "\r\n", "\r"} {
		text.Content = strings.ReplaceAll(text.Content, ending, "\n")
	}
	// A workbook, and UTF-16 without its mark, show by their zeros.
	valid, _, hasZero := strings.Cut(text.Content, "\x00")
	if err != nil || hasZero {
		return t, text.Errorf(text.LineAt(len(valid)), "this is not text in the encoding UTF-8; save "+
			"the file as UTF-8, which a spreadsheet calls CSV UTF-8")
	}
	return text, nil
}

// ReadBytes is ReadFile without the decoding.
func ReadBytes(path string, limit int64) ([]byte, error) {
	var data bytes.Buffer
	err := withContent(path, limit, func(content io.Reader, size int) error {
		data.Grow(size + bytes.MinRead)
		_, err := data.ReadFrom(content)
		return fileError(path, err)
	})
	return data.Bytes(), err
}

// withContent hands on what a file holds, with its size on disk.
func withContent(path string, limit int64, use func(content io.Reader, size int) error) error {
	tooLarge := fmt.Errorf("%s: the file is over the limit of %d MiB", path, limit>>20)
	file, err := os.Open(path)
	if err != nil {
		return fileError(path, err)
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return fileError(path, err)
	}
	if info.Size() > limit {
		return tooLarge
	}
	content := &io.LimitedReader{R: bufio.NewReaderSize(file, 1<<16), N: limit + 1}
	if strings.HasSuffix(path, ".gz") {
		if content.R, err = gzip.NewReader(file); err != nil {
			return fileError(path, err)
		}
	}
	if err := use(content, int(info.Size())); content.N > 0 {
		return err
	}
	return tooLarge
}

// fileError names the file once, and is nil without a cause.
func fileError(path string, cause error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = pathErr.Err
	}
	if cause == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", path, cause)
}
