package table

import (
	"regexp"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/twopath/twopath/internal/base/safe"
)

// Ruler gives the width of a text, in a terminal's columns or in fractions of a printer's point.
type Ruler func(text string) int

// columns is the ruler of a terminal, on which many Asian letters fill two columns.
var columns Ruler = uniseg.StringWidth

// Wrap breaks text into lines of at most so many of a terminal's columns.
func Wrap(text string, limit int) []string { return columns.Wrap(text, limit) }

// Wrap breaks between words, and inside only those that are wider than a line.
func (width Ruler) Wrap(text string, limit int) []string {
	lines := []string{""}
	for _, word := range words(text) {
		last := len(lines) - 1
		switch {
		case lines[last] == "":
			lines = append(lines[:last], width.BreakWord(word, limit)...)
		case width(lines[last]+" "+word) <= limit:
			lines[last] += " " + word
		default:
			lines = append(lines, width.BreakWord(word, limit)...)
		}
	}
	return lines
}

// aWord takes a formula such as "p = 0.05" for one.
var aWord = regexp.MustCompile(`\S+( [=<] \S+)?`)

func words(text string) []string { return aWord.FindAllString(safe.OneLine(text), -1) }

// BreakWord cuts a text into pieces that fit a limit, and adds or drops nothing.
func (width Ruler) BreakWord(word string, limit int) (pieces []string) {
	for word != "" {
		end := width.firstBreak(word, limit)
		pieces = append(pieces, word[:end])
		word = word[end:]
	}
	return pieces
}

// firstBreak is the length of a word's first line, which has one letter at least. It prefers to end
// at punctuation, unless that leaves the line half empty.
func (width Ruler) firstBreak(word string, limit int) int {
	if width(word) <= limit {
		return len(word)
	}
	end := 0
	for letters := uniseg.NewGraphemes(word); letters.Next(); {
		_, next := letters.Positions()
		if end > 0 && width(word[:next]) > limit {
			break
		}
		end = next
	}
	if afterMark := strings.LastIndexAny(word[:end], ",-_/)") + 1; 2*afterMark > end {
		return afterMark
	}
	return end
}

// widestWord is the least width at which a text needs no break inside a word.
func (width Ruler) widestWord(text string) (widest int) {
	for _, word := range words(text) {
		widest = max(widest, width(word))
	}
	return widest
}
