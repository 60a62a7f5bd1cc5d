package table

import (
	"strings"
	"unicode/utf8"

	"github.com/twopath/twopath/internal/base/safe"
)

// This file estimates the room that text takes in LaTeX. Lengths are in hundredths of a point, and
// every estimate errs on the wide side.

// These are the measures of the text in a plain article.
const (
	articleWidth = 34500
	textHeight   = 55000
)

// typeSize is one of LaTeX's sizes of type.
type typeSize struct {
	command string
	// percent is the width of its letters beside those of the normal size.
	percent int
	// padding stands on each side of a cell.
	padding, lineHeight int
	// width is that of the lines that are set in it.
	width int
}

func (s typeSize) across(width int) typeSize {
	s.width = width
	return s
}

var (
	normalSize = typeSize{percent: 100, lineHeight: 1200}
	scriptSize = typeSize{command: `\scriptsize`, percent: 81, padding: 250, lineHeight: 800}
	// tableSizes are tried in this order.
	tableSizes = []typeSize{
		{command: `\small`, percent: 94, padding: 500, lineHeight: 1100},
		{command: `\footnotesize`, percent: 86, padding: 300, lineHeight: 950},
		scriptSize,
		{command: `\scriptsize`, percent: 81, padding: 150, lineHeight: 800},
	}
)

// letterWidths are those of Computer Modern at 10 points, rounded up within each class.
var letterWidths = []struct {
	letters string
	width   int
}{
	{"il.,:;'![]", 280},
	{" -fj", 335},
	{"rst()I_", 395},
	{"cez", 445},
	{"0123456789ago/*–", 500},
	{"bdhknpquvxyJS", 556},
	{"BCEFLPRTZw", 740},
	{"ADGHKNOQUVXY+=<>&", 785},
	{"m%#Δ", 835},
}

const widestLetter = 1030

// widthOfLetter is zero for a letter that is not listed. The dash is the highest that is.
var widthOfLetter = func() (widths ['–' + 1]int) {
	for _, class := range letterWidths {
		for _, letter := range class.letters {
			widths[letter] = class.width
		}
	}
	return widths
}()

func letterWidth(letter rune) int {
	if int(letter) < len(widthOfLetter) && widthOfLetter[letter] > 0 {
		return widthOfLetter[letter]
	}
	if letter < utf8.RuneSelf {
		return widestLetter
	}
	written := safe.LaTeX(string(letter))
	if isCodePoint := strings.HasPrefix(written, "(U+"); isCodePoint {
		return normalWidth(written)
	}
	return widestLetter
}

func normalWidth(text string) (width int) {
	before := ' '
	for _, letter := range text {
		width += letterWidth(letter)
		// TeX widens the space after punctuation.
		if letter == ' ' && strings.ContainsRune(".,:;?!", before) {
			width += 115
		}
		before = letter
	}
	return width
}

func (s typeSize) page() page {
	const boldPercent = 118
	plain := func(text string) int { return normalWidth(text) * s.percent / 100 }
	bold := func(text string) int { return plain(text) * boldPercent / 100 }
	return page{plain: plain, bold: bold, width: s.width, gap: 2 * s.padding}
}

// heightOf is that of a paragraph across the page.
func (s typeSize) heightOf(text string) int {
	return s.lineHeight * len(s.page().plain.Wrap(text, s.width))
}

// sizeFor is the largest type in which a table needs no more blocks than in the smallest, and not
// many more lines.
func sizeFor(t Table, width int) typeSize {
	smallest := tableSizes[len(tableSizes)-1].across(width)
	count := func(size typeSize) (blocks, lines int) {
		p := size.page()
		for _, b := range p.blocks(t) {
			blocks++
			for _, row := range b.Rows {
				lines += len(p.rowLines(b, row))
			}
		}
		return blocks, lines
	}
	fewestBlocks, fewestLines := count(smallest)
	for _, size := range tableSizes {
		blocks, lines := count(size.across(width))
		if blocks <= fewestBlocks && 10*lines <= 11*fewestLines {
			return size.across(width)
		}
	}
	return smallest
}

// fitsAsItIs is true if small type fits a table into a width, with nothing wrapped but its headings
// and its prose.
func fitsAsItIs(t Table, width int) bool {
	p := scriptSize.across(width).page()
	return p.total(p.needs(t).tight) <= width
}
