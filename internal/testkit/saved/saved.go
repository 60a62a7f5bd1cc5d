// Package saved rewrites a clean file as editors and spreadsheets save it, for tests.
package saved

import (
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

func encoded(e encoding.Encoding) func(string) []byte {
	return func(s string) []byte {
		data, _ := e.NewEncoder().Bytes([]byte(s))
		return data
	}
}

func rewritten(rewrite func(string) string) func(string) []byte {
	return func(s string) []byte { return []byte(rewrite(s)) }
}

func replacing(old, with string) func(string) []byte {
	return rewritten(strings.NewReplacer(old, with).Replace)
}

// betweenLines puts a line before the first, and another after each.
func betweenLines(first, others string) func(string) []byte {
	return rewritten(func(s string) string {
		return first + "\n" + strings.ReplaceAll(s, "\n", "\n"+others+"\n")
	})
}

var decimalPoint = regexp.MustCompile(`(?m)(^|;)([0-9]+)\.([0-9]+)`)

// Ways must each read the same as the clean file.
var Ways = map[string]func(clean string) []byte{
	"byte-order mark": encoded(unicode.UTF8BOM),
	"UTF-16LE":        encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16BE":        encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
	"CRLF":            replacing("\n", "\r\n"),
	"CR":              replacing("\n", "\r"),
	"tabs":            replacing(",", "\t"),
	"blank lines":     betweenLines("", " "),
	"comments":        betweenLines("# a, b", "# 1 2"),
	"title":           rewritten(func(s string) string { return "Our network of 2026\n" + s }),
	"no last newline": rewritten(func(s string) string { return strings.TrimSuffix(s, "\n") }),
	"semicolons": rewritten(func(s string) string {
		return decimalPoint.ReplaceAllString(strings.ReplaceAll(s, ",", ";"), "$1$2,$3")
	}),
	"upper-case header": rewritten(func(s string) string {
		header, rest, _ := strings.Cut(s, "\n")
		return strings.ToUpper(header) + "\n" + rest
	}),
}
