// Package suggest words the error for a misspelt name.
package suggest

import (
	"fmt"
	"math"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Unknown reports that name is not a valid kind of thing, with the nearest valid name.
func Unknown(kind, name string, valid []string) error {
	if len(valid) == 0 {
		return fmt.Errorf("unknown %s %q", kind, name)
	}
	return fmt.Errorf("unknown %s %.80q; did you mean %q? (valid: %s)",
		kind, name, Nearest(name, valid), strings.Join(valid, ", "))
}

// Nearest returns the first of the valid names that take the fewest edits.
func Nearest(name string, valid []string) (nearest string) {
	const longestName = 80
	name = strings.ToLower(name[:min(len(name), longestName)])
	fewest := math.MaxInt
	for _, candidate := range valid {
		edits := levenshtein.ComputeDistance(name, candidate)
		if edits < fewest {
			nearest = candidate
			fewest = edits
		}
	}
	return nearest
}
