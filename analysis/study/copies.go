package study

import (
	"strings"

	"github.com/twopath/twopath/internal/records"
)

// Public collections hold some networks under several names. Those are no independent evidence, and
// a test must count them once.

// Copies remembers the networks that a loop over instances has counted.
type Copies map[string]bool

// Repeats reports whether the instance's network was counted before, and counts it. An instance
// from a plain table has no checksum, and repeats none.
func (c Copies) Repeats(in records.Instance) bool {
	isRepeat := in.SHA256 != "" && c[in.SHA256]
	c[in.SHA256] = true
	return isRepeat
}

// CopiesNote names the instances that are one network.
func (s *Study) CopiesNote() (notes []string) {
	identified := Filter(s.Instances, func(in records.Instance) bool { return in.SHA256 != "" })
	for _, same := range GroupBy(identified, func(in records.Instance) string { return in.SHA256 }) {
		if len(same) > 1 {
			names := Collect(same, func(in records.Instance) string { return in.Name })
			notes = append(notes, "Warning: "+strings.Join(names, ", ")+" are the same network, "+
				"so the verdicts and ranks count only the first of them.")
		}
	}
	return notes
}
