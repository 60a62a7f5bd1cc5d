// Package suggest words the error for a misspelt name.
package suggest

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Unknown reports that name is not a valid kind of thing, with the nearest valid name.
func Unknown(kind, name string, valid []string) error {
	if len(valid) == 0 {
		return fmt.Errorf("unknown %s %q", kind, name)
	}
	return fmt.Errorf("unknown %s %.80q; did you mean %q? (valid: %s)", kind, name, Nearest(name, valid), strings.Join(valid, ", "))
}

// Nearest returns the valid name that takes the fewest edits.
func Nearest(name string, valid []string) (nearest string) {
	const longestName = 80
	name = strings.ToLower(name[:min(len(name), longestName)])
	least := -1
	for _, candidate := range valid {
		if d := levenshtein.ComputeDistance(name, candidate); least < 0 || d < least {
			nearest, least = candidate, d
		}
	}
	return nearest
}
