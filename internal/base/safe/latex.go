package safe

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// latexSigns are those that mean something to LaTeX, or that its standard fonts have under a name.
var latexSigns = map[rune]string{
	'\\': `\textbackslash{}`, '^': `\textasciicircum{}`, '~': `\textasciitilde{}`,
	'{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '_': `\_`, '%': `\%`,
	'<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`, '"': `\texttt{"}`,
	'[': `{[}`, ']': `{]}`, '*': `{*}`, '`': `\textasciigrave{}`,
	'–': `--`, '—': `---`, '…': `\ldots{}`, '“': "``", '”': `''`, '‘': "`", '’': `'`,
	'ł': `\l{}`, 'Ł': `\L{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ı': `\i{}`, '€': `\texteuro{}`,
	'′': `$'$`, '×': `$\times$`, '≥': `$\geq$`, '≤': `$\leq$`, '−': `$-$`, '≈': `$\approx$`,
	'≠': `$\neq$`, '∞': `$\infty$`, '→': `$\rightarrow$`, '←': `$\leftarrow$`, '√': `$\surd$`,

	'α': `$\alpha$`, 'β': `$\beta$`, 'γ': `$\gamma$`, 'δ': `$\delta$`, 'ε': `$\varepsilon$`,
	'ζ': `$\zeta$`, 'η': `$\eta$`, 'θ': `$\theta$`, 'ι': `$\iota$`, 'κ': `$\kappa$`,
	'λ': `$\lambda$`, 'μ': `$\mu$`, 'ν': `$\nu$`, 'ξ': `$\xi$`, 'ο': `$o$`, 'π': `$\pi$`,
	'ρ': `$\rho$`, 'σ': `$\sigma$`, 'ς': `$\varsigma$`, 'τ': `$\tau$`, 'υ': `$\upsilon$`,
	'φ': `$\varphi$`, 'χ': `$\chi$`, 'ψ': `$\psi$`, 'ω': `$\omega$`, 'ϵ': `$\epsilon$`,
	'ϕ': `$\phi$`, 'Γ': `$\Gamma$`, 'Δ': `$\Delta$`, 'Θ': `$\Theta$`, 'Λ': `$\Lambda$`,
	'Ξ': `$\Xi$`, 'Π': `$\Pi$`, 'Σ': `$\Sigma$`, 'Υ': `$\Upsilon$`, 'Φ': `$\Phi$`, 'Ψ': `$\Psi$`,
	'Ω': `$\Omega$`,
}

// latexAccents has the command for each combining mark that the standard fonts can set.
var latexAccents = map[rune]string{
	'\u0300': "`", '\u0301': `'`, '\u0302': `^`, '\u0303': `~`, '\u0304': `=`, '\u0306': `u`,
	'\u0307': `.`, '\u0308': `"`, '\u030A': `r`, '\u030B': `H`, '\u030C': `v`, '\u0323': `d`,
	'\u0327': `c`,
}

// LaTeX escapes s for pdflatex with its standard fonts. A letter that those lack appears as its
// code point.
func LaTeX(s string) string {
	var out strings.Builder
	for _, r := range norm.NFC.String(OneLine(s)) {
		source, _ := latexOf(r)
		out.WriteString(source)
	}
	return out.String()
}

// LackingInLaTeX returns the letters of s that [LaTeX] gives as code points.
func LackingInLaTeX(s string) (letters []rune) {
	for _, r := range norm.NFC.String(s) {
		if _, hasGlyph := latexOf(r); !hasGlyph {
			letters = append(letters, r)
		}
	}
	return letters
}

func latexOf(r rune) (source string, hasGlyph bool) {
	if sign, isKnown := latexSigns[r]; isKnown {
		return sign, true
	}
	if r <= unicode.MaxLatin1 && !strings.ContainsRune("«»ÐðÞþ", r) {
		return string(r), true
	}
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) == 2 && parts[0] <= unicode.MaxASCII && unicode.IsLetter(parts[0]) {
		if accent, isKnown := latexAccents[parts[1]]; isKnown {
			return fmt.Sprintf(`\%s{%c}`, accent, parts[0]), true
		}
	}
	return fmt.Sprintf("(U+%04X)", r), false
}
