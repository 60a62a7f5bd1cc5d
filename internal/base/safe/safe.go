// Package safe keeps users' text as text in each format that twopath writes.
// HTML is left to html/template.
package safe

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"unicode"

	"github.com/twopath/twopath/internal/base/lazy"
)

// OneLine replaces line breaks and other control characters with spaces.
func OneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}

var markdown = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", `*`, `\*`, `_`, `\_`, `[`, `\[`, `]`, `\]`,
	`|`, `\|`, `#`, `\#`, `~`, `\~`, `$`, `\$`,
	`<`, `&lt;`, `>`, `&gt;`, `&`, `&amp;`,
)

// Markdown escapes s for a paragraph or a table cell.
func Markdown(s string) string { return markdown.Replace(OneLine(s)) }

// Shell quotes s as one word for sh.
func Shell(s string) string { return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'" }

var unsafeInFileName = lazy.Regexp(`^[.-]+|\.\.+|[^a-z0-9._-]+`)

// FileName turns a name into one path element. Names that differ give elements that differ,
// also where the file system ignores case.
func FileName(name string) string {
	const longest = 60
	plain := unsafeInFileName().ReplaceAllString(strings.ToLower(name), "_")
	usableAsItIs := plain == name && name != "" && len(name) <= longest
	if usableAsItIs {
		return name
	}
	sum := sha256.Sum256([]byte(name))
	return fmt.Sprintf("%s-%x", plain[:min(len(plain), longest)], sum[:4])
}
