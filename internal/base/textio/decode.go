package textio

import (
	"bytes"
	"cmp"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode converts UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ending.
// To spare a large file a copy the result may share data, which the caller must not change.
func Decode(file string, data []byte) (Text, error) {
	const (
		zipSignature = "PK\x03\x04"
		dosEndOfFile = "\x1a"
	)
	text := Text{File: file}
	if bytes.HasPrefix(data, []byte(zipSignature)) {
		return text, text.Errorf(1, "this is a workbook or a zip archive, not text; save it as CSV")
	}
	if wide := wideEncoding(data); wide != nil {
		decoded, err := wide.NewDecoder().Bytes(data)
		if err != nil {
			return text, text.Errorf(0, "%w", err)
		}
		data = decoded
	}
	content := unsafe.String(unsafe.SliceData(data), len(data))
	content = strings.TrimLeft(content, "\ufeff")
	for _, ending := range []string{"\r\r\n", "\r\n", "\r"} {
		content = strings.ReplaceAll(content, ending, "\n")
	}
	if !utf8.ValidString(content) {
		content, text.LegacyLine = decodeLegacyLines(content)
	}
	if at := strings.IndexByte(content, 0); at >= 0 {
		line := Text{Content: content}.LineAt(at)
		return text, text.Errorf(line, "a NUL byte: this is not a text file")
	}
	text.Content = strings.TrimSuffix(content, dosEndOfFile)
	return text, nil
}

// decodeLegacyLines goes line by line, because a file that two programs wrote may mix encodings.
func decodeLegacyLines(content string) (decoded string, firstLine int) {
	var out strings.Builder
	number := 0
	for line := range strings.Lines(content) {
		number++
		if utf8.ValidString(line) {
			out.WriteString(line)
			continue
		}
		firstLine = cmp.Or(firstLine, number)
		for _, b := range []byte(line) {
			out.WriteRune(charmap.Windows1252.DecodeByte(b))
		}
	}
	return out.String(), firstLine
}

// wideEncoding goes by the byte-order mark. Without one, it knows UTF-16 by the zero bytes of the
// first two letters.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	zerosAfter := len(data) >= 4 && data[0] != 0 && data[1] == 0 && data[3] == 0
	zerosBefore := len(data) >= 4 && data[0] == 0 && data[1] != 0 && data[2] == 0
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), zerosAfter:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts("\xfe\xff"), zerosBefore:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}
