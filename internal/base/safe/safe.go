// Package safe keeps users' text as text in each format that twopath writes.
// HTML is left to html/template.
package safe

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

var signedNumber = regexp.MustCompile(`^[-+][0-9]+(\.[0-9]+)?%?$`)

func startsFormula(s string) bool {
	s = strings.TrimLeft(s, "'")
	return s != "" && strings.ContainsRune("=+-@\t\r", rune(s[0])) && !signedNumber.MatchString(s)
}

// CSVRow returns one line of CSV. A cell that a spreadsheet would evaluate gets a leading apostrophe.
func CSVRow(cells ...string) string {
	var row strings.Builder
	for i, cell := range cells {
		if i > 0 {
			row.WriteByte(',')
		}
		cell = OneLine(cell)
		if startsFormula(cell) {
			cell = "'" + cell
		}
		if strings.ContainsAny(cell, `,;"#|`) || strings.HasPrefix(cell, "%") || strings.HasPrefix(cell, "//") || cell != strings.TrimSpace(cell) {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		row.WriteString(cell)
	}
	row.WriteByte('\n')
	return row.String()
}

// FromCSV removes the apostrophe that CSVRow added.
func FromCSV(cell string) string {
	if strings.HasPrefix(cell, "'") && startsFormula(cell) {
		return cell[1:]
	}
	return cell
}

// OneLine replaces line breaks and other control characters with spaces.
func OneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}

var latex = strings.NewReplacer(
	`\`, `\textbackslash{}`, `{`, `\{`, `}`, `\}`, `$`, `\$`, `&`, `\&`, `#`, `\#`, `_`, `\_`, `%`, `\%`,
	`^`, `\textasciicircum{}`, `~`, `\textasciitilde{}`, `<`, `\textless{}`, `>`, `\textgreater{}`,
	`|`, `\textbar{}`, `"`, `\texttt{"}`, `[`, `{[}`, `]`, `{]}`, `*`, `{*}`, "`", `\textasciigrave{}`,
	`′`, `$'$`, `×`, `$\times$`, `≥`, `$\geq$`, `≤`, `$\leq$`, `−`, `$-$`, `–`, `--`, `χ²`, `$\chi^2$`,
	`Δ`, `$\Delta$`, `λ`, `$\lambda$`, `μ`, `$\mu$`,
)

// LaTeX escapes s for pdflatex, which lacks glyphs beyond Latin-1: those appear as code points.
func LaTeX(s string) string {
	var out strings.Builder
	for _, r := range latex.Replace(OneLine(s)) {
		if r > unicode.MaxLatin1 || strings.ContainsRune("«»ÐðÞþ", r) {
			fmt.Fprintf(&out, "(U+%04X)", r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

var markdown = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", `*`, `\*`, `_`, `\_`, `[`, `\[`, `]`, `\]`, `|`, `\|`, `#`, `\#`, `~`, `\~`, `$`, `\$`,
	`<`, `&lt;`, `>`, `&gt;`, `&`, `&amp;`,
)

// Markdown escapes s for a paragraph or a table cell.
func Markdown(s string) string { return markdown.Replace(OneLine(s)) }

// Shell quotes s as one word for sh.
func Shell(s string) string { return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'" }

var unsafeInFileName = regexp.MustCompile(`^[.-]+|\.\.+|[^a-z0-9._-]+`)

// FileName turns a name into one path element. Names that differ give elements that differ,
// also where the file system ignores case.
func FileName(name string) string {
	const longest = 60
	plain := unsafeInFileName.ReplaceAllString(strings.ToLower(name), "_")
	if plain == name && name != "" && len(name) <= longest {
		return name
	}
	sum := sha256.Sum256([]byte(name))
	return fmt.Sprintf("%s-%x", plain[:min(len(plain), longest)], sum[:4])
}
