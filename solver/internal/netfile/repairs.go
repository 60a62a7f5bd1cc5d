package netfile

import (
	"fmt"

	"github.com/twopath/twopath/internal/base/textio"
)

// Repairs counts each kind of harmless flaw, so that a million of them make one warning.
type Repairs struct{ kinds []repair }

type repair struct {
	what  string
	first error
	count int
}

// Repaired notes a flaw at a line, which is 0 for the whole file.
func (r *Repairs) Repaired(source textio.Text, line int, what string) {
	for i := range r.kinds {
		if r.kinds[i].what == what {
			r.kinds[i].count++
			return
		}
	}
	r.kinds = append(r.kinds, repair{what, source.Errorf(line, "%s", what), 1})
}

// Warnings has one for each kind.
func (r *Repairs) Warnings() (warnings []string) {
	for _, kind := range r.kinds {
		warning := kind.first.Error()
		if kind.count > 1 {
			warning += fmt.Sprintf(" (and %d more like it)", kind.count-1)
		}
		warnings = append(warnings, warning)
	}
	return warnings
}

// noteDoubtfulComment takes a reader that has reached its end.
func (r *Repairs) noteDoubtfulComment(rows *reader) {
	if rows.Doubtful > 0 {
		r.Repaired(rows.Text, rows.Doubtful,
			"taken for a comment; a name that starts with # needs quotes")
	}
}
