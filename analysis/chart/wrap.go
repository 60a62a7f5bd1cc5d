package chart

import (
	"strings"

	"github.com/rivo/uniseg"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// Wrap returns text in lines that fit some room. It breaks between words, and inside only those
// that are wider than a line.
func Wrap(words string, style text.Style, room vg.Length) (lines []string) {
	for word := range strings.FieldsSeq(words) {
		if last := len(lines) - 1; last >= 0 && style.Width(lines[last]+" "+word) <= room {
			lines[last] += " " + word
		} else {
			lines = append(lines, breakAnywhere(word, style, room)...)
		}
	}
	return lines
}

// breakAnywhere cuts text into pieces that fit some room, and adds or drops nothing.
func breakAnywhere(words string, style text.Style, room vg.Length) []string {
	pieces := []string{""}
	for letters := uniseg.NewGraphemes(words); letters.Next(); {
		if last := pieces[len(pieces)-1]; last != "" && style.Width(last+letters.Str()) > room {
			pieces = append(pieces, "")
		}
		pieces[len(pieces)-1] += letters.Str()
	}
	return pieces
}
