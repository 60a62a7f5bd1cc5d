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
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Text is a decoded file: UTF-8, with lines that end in \n.
type Text struct {
	File    string
	Content string
}

// Errorf returns an error that names the file and, unless it is 0, the line.
func (t Text) Errorf(line int, format string, args ...any) error {
	if line == 0 {
		return fmt.Errorf("%s: %w", t.File, fmt.Errorf(format, args...))
	}
	return fmt.Errorf("%s:%d: %w", t.File, line, fmt.Errorf(format, args...))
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
	fail := func(err error) ([]byte, error) {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	tooLarge := fmt.Errorf("the file is over the limit of %d MiB", limit>>20)
	file, err := os.Open(path)
	if err != nil {
		return fail(err)
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return fail(err)
	}
	if info.Size() > limit {
		return fail(tooLarge)
	}
	var source io.Reader = file
	if strings.HasSuffix(path, ".gz") {
		if source, err = gzip.NewReader(file); err != nil {
			return fail(err)
		}
	}
	data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(source, limit+1)); err != nil {
		return fail(err)
	}
	if int64(data.Len()) > limit {
		return fail(tooLarge)
	}
	return data.Bytes(), nil
}

// Decode converts UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ending.
// To spare a large file a copy the result may share data, which the caller must not change.
func Decode(file string, data []byte) (Text, error) {
	text := Text{File: file}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return text, text.Errorf(1, "this is a workbook or a zip archive, not text; save it as CSV")
	}
	if enc := wideEncoding(data); enc != nil {
		var err error
		if data, err = enc.NewDecoder().Bytes(data); err != nil {
			return text, text.Errorf(0, "%w", err)
		}
	}
	content := strings.TrimLeft(unsafe.String(unsafe.SliceData(data), len(data)), "\ufeff")
	if !utf8.ValidString(content) {
		content = decodeLegacyLines(content)
	}
	for _, ending := range []string{"\r\r\n", "\r\n", "\r"} {
		content = strings.ReplaceAll(content, ending, "\n")
	}
	if at := strings.IndexByte(content, 0); at >= 0 {
		return text, text.Errorf(1+strings.Count(content[:at], "\n"), "a NUL byte: this is not a text file")
	}
	text.Content = strings.TrimSuffix(content, "\x1a")
	return text, nil
}

// decodeLegacyLines goes line by line, because a file that two programs wrote may mix encodings.
func decodeLegacyLines(content string) string {
	var out strings.Builder
	for line := range strings.Lines(content) {
		if utf8.ValidString(line) {
			out.WriteString(line)
			continue
		}
		for _, b := range []byte(line) {
			out.WriteRune(charmap.Windows1252.DecodeByte(b))
		}
	}
	return out.String()
}

func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), len(data) >= 4 && data[0] != 0 && data[1] == 0 && data[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts("\xfe\xff"), len(data) >= 4 && data[0] == 0 && data[1] != 0 && data[2] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}
