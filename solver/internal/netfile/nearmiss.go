package netfile

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/twopath/twopath/internal/base/lazy"
)

// warnOfNearMisses finds the names that occur once and are one slip of the keyboard from another.
// Two names are that close if leaving out at most one letter of each makes them equal.
func (n *namer) warnOfNearMisses() {
	const mostWarnings = 10
	holders := map[string][]int{}
	for v, name := range n.Nodes.names {
		for _, form := range shortenedForms(name) {
			holders[form] = append(holders[form], v)
		}
	}
	warnings := 0
	for v, name := range n.Nodes.names {
		other, found := n.nearMiss(v, holders)
		if found && warnings < mostWarnings {
			n.Repaired(n.Text, n.firstLine[v], fmt.Sprintf("%.60q occurs only here, and is a node "+
				"of its own; is it a slip for %.60q?", name, n.Nodes.names[other]))
			warnings++
		}
	}
}

// nearMiss names a pair of single mentions only at the later of them.
func (n *namer) nearMiss(v int, holders map[string][]int) (other int, found bool) {
	if n.uses[v] > 1 {
		return 0, false
	}
	name := n.Nodes.names[v]
	for _, form := range shortenedForms(name) {
		for _, other := range holders[form] {
			// A difference in case alone has its own warning.
			differs := !strings.EqualFold(name, n.Nodes.names[other])
			if differs && (n.uses[other] > 1 || other < v) {
				return other, true
			}
		}
	}
	return 0, false
}

// counters are what tells the members of a series apart, as in "Gate 7", "site_b" and "HubC".
var counters = lazy.Regexp(`\d+|(^|[\s_.-])\pL($|[\s_.-])|\p{Ll}\p{Lu}$`)

// shortenedForms ignores case, accents and punctuation. Names with other counters share no form.
func shortenedForms(name string) []string {
	const (
		shortest = 4
		longest  = 60
	)
	series := strings.ToLower(strings.Join(counters().FindAllString(name, -1), "|")) + "|"
	var letters []rune
	for _, r := range norm.NFD.String(name) {
		if unicode.IsLetter(r) {
			letters = append(letters, unicode.ToLower(r))
		}
	}
	forms := []string{series + string(letters)}
	if len(letters) < shortest || len(letters) > longest {
		return forms
	}
	for i := range letters {
		forms = append(forms, series+string(letters[:i])+string(letters[i+1:]))
	}
	return forms
}
