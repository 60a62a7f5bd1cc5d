package check

import (
	"fmt"
	"strings"

	"github.com/twopath/twopath/internal/report"
)

// findings are the outcome of one part of a check, in sentences.
type findings struct {
	title                             string
	confirmed, unchecked, differences []string
}

func (f *findings) confirm(format string, args ...any) {
	f.confirmed = append(f.confirmed, fmt.Sprintf(format, args...))
}

// leave notes what could not be checked, which counts neither for the results nor against them.
func (f *findings) leave(format string, args ...any) {
	f.unchecked = append(f.unchecked, fmt.Sprintf(format, args...))
}

func (f *findings) differ(format string, args ...any) {
	f.differences = append(f.differences, fmt.Sprintf(format, args...))
}

func (f findings) String() string {
	var text strings.Builder
	text.WriteString(f.title + "\n")
	add := func(kind string, sentences []string) {
		for _, sentence := range sentences {
			fmt.Fprintf(&text, "  %-13s%s\n", kind, sentence)
		}
	}
	add("confirmed", f.confirmed)
	add("not checked", f.unchecked)
	add("DIFFERENCE", f.differences)
	return text.String() + "\n"
}

func conclusion(all []findings) (words string, stand bool) {
	var differences, unchecked int
	for _, f := range all {
		differences += len(f.differences)
		unchecked += len(f.unchecked)
	}
	switch {
	case differences > 0:
		return "The results do not stand: " + report.Plural(differences, "difference") + ".", false
	case unchecked > 0:
		return "The results stand, as far as they could be checked.", true
	}
	return "The results stand.", true
}

// tally counts runs by a reason, and keeps the order in which the reasons came up.
type tally struct {
	reasons []string
	counts  map[string]int
}

func (t *tally) add(reason string) {
	if t.counts == nil {
		t.counts = map[string]int{}
	}
	if t.counts[reason] == 0 {
		t.reasons = append(t.reasons, reason)
	}
	t.counts[reason]++
}

// each gives every reason with its count, as in "2 runs".
func (t *tally) each(visit func(runs, reason string)) {
	for _, reason := range t.reasons {
		visit(report.Plural(t.counts[reason], "run"), reason)
	}
}
