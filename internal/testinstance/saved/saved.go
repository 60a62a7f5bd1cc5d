// Package saved rewrites a clean file as editors and spreadsheets save it, for tests.
package saved

import (
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func encoded(e encoding.Encoding) func(string) []byte {
	return func(s string) []byte {
		data, _ := e.NewEncoder().Bytes([]byte(s))
		return data
	}
}

var decimalPoint = regexp.MustCompile(`(?m)(^|;)([0-9]+)\.([0-9]+)`)

// Ways must each read the same as the clean file.
var Ways = map[string]func(clean string) []byte{
	"byte-order mark": encoded(unicode.UTF8BOM),
	"UTF-16LE":        encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16BE":        encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
	"Windows-1252":    encoded(charmap.Windows1252),
	"CRLF":            func(s string) []byte { return []byte(strings.ReplaceAll(s, "\n", "\r\n")) },
	"blank lines":     func(s string) []byte { return []byte("\n" + strings.ReplaceAll(s, "\n", "\n \n")) },
	"comments":        func(s string) []byte { return []byte("# a, b\n" + strings.ReplaceAll(s, "\n", "\n# 1 2\n")) },
	"title":           func(s string) []byte { return []byte("Our network of 2026\n" + s) },
	"no last newline": func(s string) []byte { return []byte(strings.TrimSuffix(s, "\n")) },
	"tabs":            func(s string) []byte { return []byte(strings.ReplaceAll(s, ",", "\t")) },
	"semicolons": func(s string) []byte {
		return []byte(decimalPoint.ReplaceAllString(strings.ReplaceAll(s, ",", ";"), "$1$2,$3"))
	},
	"upper-case header": func(s string) []byte {
		header, rest, _ := strings.Cut(s, "\n")
		return []byte(strings.ToUpper(header) + "\n" + rest)
	},
}
