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
	const longestName = 80
	name = name[:min(len(name), longestName)]
	nearest, least := "", -1
	for _, candidate := range valid {
		if d := levenshtein.ComputeDistance(strings.ToLower(name), candidate); least < 0 || d < least {
			nearest, least = candidate, d
		}
	}
	return fmt.Errorf("unknown %s %q; did you mean %q? (valid: %s)", kind, name, nearest, strings.Join(valid, ", "))
}
