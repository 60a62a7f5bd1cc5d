package chart

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/twopath/twopath/internal/base/safe"
)

// A user's name can be too long for its place, or have letters that the font lacks. It then gets a
// number, and a key below the legend spells it out.

// The room for a name in each of its places.
const (
	InLegend vg.Length = 170
	InTitle  vg.Length = 90
)

const keySize vg.Length = 8

// Short is a name as the figure can show it within some room, such as "[1] relinking-wi…pool=40]".
func (f *Figure) Short(name string, room vg.Length) string {
	name = safe.OneLine(name)
	fits := func(text string) bool { return Text(legendSize).Width(text) <= room }
	if !strings.ContainsFunc(name, lacksGlyph) && fits(name) {
		return name
	}
	if !slices.Contains(f.key, name) {
		f.key = append(f.key, name)
	}
	number := keyNumber(slices.Index(f.key, name))
	letters := []rune(strings.Join(strings.FieldsFunc(name, lacksGlyph), "…"))
	if fits(number + " " + string(letters)) {
		return strings.TrimSpace(number + " " + string(letters))
	}
	// Names in a sweep differ at their ends, so the cut is in the middle.
	short := number
	for kept := 1; 2*kept < len(letters); kept++ {
		longer := number + " " + string(letters[:kept]) + "…" + string(letters[len(letters)-kept:])
		if !fits(longer) {
			break
		}
		short = longer
	}
	return short
}

func keyNumber(index int) string { return fmt.Sprintf("[%d]", index+1) }

// lacksGlyph is also true of Hebrew, which the font has but which would be drawn backwards.
func lacksGlyph(letter rune) bool {
	face := font.DefaultCache.Lookup(Text(keySize).Font, keySize)
	index, err := face.Face.GlyphIndex(new(sfnt.Buffer), letter)
	return err != nil || index == 0 || unicode.Is(unicode.Hebrew, letter)
}

// Spelt returns text with a code point for each letter that the font lacks.
func Spelt(words string) string {
	var spelt strings.Builder
	for _, letter := range words {
		if letter > unicode.MaxASCII && lacksGlyph(letter) {
			fmt.Fprintf(&spelt, "(U+%04X)", letter)
		} else {
			spelt.WriteRune(letter)
		}
	}
	return spelt.String()
}

// keyLines spells out each numbered name. An SVG's viewer has fonts of its own, so that format gets
// the letters themselves.
func (f *Figure) keyLines(format string) (lines []string) {
	// This leaves room for a viewer's wider letters.
	room := 0.8 * f.width()
	for i, name := range f.key {
		if format != "svg" {
			name = Spelt(name)
		}
		lines = append(lines, breakAnywhere(keyNumber(i)+" "+name, Text(keySize), room)...)
	}
	return lines
}

const keyLineHeight = 1.25 * keySize

func (f *Figure) drawKey(canvas draw.Canvas, lines []string, top vg.Length) {
	for i, line := range lines {
		below := top - margin/2 - vg.Length(i+1)*keyLineHeight
		canvas.FillText(Text(keySize), vg.Point{X: f.indent(), Y: below}, line)
	}
}
