// Package textio reads text as people and spreadsheets save it: any common encoding, line ending,
// delimiter and decimal mark. It knows nothing of what the cells mean.
package textio

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
)

// Text is a decoded file: UTF-8, with lines that end in \n.
type Text struct {
	File    string
	Content string
	// LegacyLine is the first line that was no Unicode and has a letter beyond ASCII, or 0.
	LegacyLine int
}

// LegacyWarning goes with a LegacyLine. No code page can be told from another for sure.
const LegacyWarning = "this is not UTF-8, and is read in the encoding Windows-1252; if names " +
	"look wrong, save the file as UTF-8"

// Errorf returns an error that names the file and, unless it is 0, the line.
func (t Text) Errorf(line int, format string, args ...any) error {
	if line == 0 {
		return fmt.Errorf("%s: %w", t.File, fmt.Errorf(format, args...))
	}
	return fmt.Errorf("%s:%d: %w", t.File, line, fmt.Errorf(format, args...))
}

// LineAt is the number of the line that holds a byte of the content.
func (t Text) LineAt(offset int) int {
	return 1 + strings.Count(t.Content[:min(offset, len(t.Content))], "\n")
}

// ReadFile decodes a file of at most limit bytes, after unpacking it if its name ends in .gz.
func ReadFile(path string, limit int64) (Text, error) {
	data, err := ReadBytes(path, limit)
	if err != nil {
		return Text{}, err
	}
	return Decode(path, data)
}

// ReadBytes is ReadFile without the decoding.
func ReadBytes(path string, limit int64) ([]byte, error) {
	data, err := readUpTo(path, limit)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, nil
}

func readUpTo(path string, limit int64) ([]byte, error) {
	tooLarge := fmt.Errorf("the file is over the limit of %d MiB", limit>>20)
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() > limit {
		return nil, tooLarge
	}
	var source io.Reader = file
	if strings.HasSuffix(path, ".gz") {
		source, err = gzip.NewReader(file)
		if err != nil {
			return nil, err
		}
	}
	data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(source, limit+1)); err != nil {
		return nil, err
	}
	if int64(data.Len()) > limit {
		return nil, tooLarge
	}
	return data.Bytes(), nil
}
