package check

import (
	"fmt"
	"strings"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
)

// kind says what a finding means for the results. They are printed in this order.
type kind int

const (
	// verified is what a folder shows by itself, and confirmed what a reference agrees with.
	verified kind = iota
	confirmed
	// stated is a verdict that the stored runs give.
	stated
	// uncheckable is what no check of any folder could verify.
	uncheckable
	// These two count neither for the results nor against them.
	notChecked
	notCompared
	// unshared is a comparison that was asked for, and for which there were no runs.
	unshared
	// differing sums up a variant's differences, and is not another one.
	differing
	different
	kinds
)

var labels = [kinds]string{
	verified:    "verified",
	confirmed:   "confirmed",
	stated:      "all runs say",
	uncheckable: "not checked",
	notChecked:  "not checked",
	notCompared: "not compared",
	unshared:    "NOT COMPARED",
	differing:   "different",
	different:   "DIFFERENCE",
}

// findings are the outcome of one part of a check, in sentences.
type findings struct {
	title     string
	sentences [kinds][]string
}

func (f *findings) add(k kind, format string, args ...any) {
	f.sentences[k] = append(f.sentences[k], fmt.Sprintf(format, args...))
}

func (f findings) String() string {
	var text strings.Builder
	text.WriteString(f.title + "\n")
	for k, sentences := range f.sentences {
		for _, sentence := range sentences {
			fmt.Fprintf(&text, "  %-14s%s\n", labels[k], sentence)
		}
	}
	return text.String() + "\n"
}

func count(all []findings, k kind) (total int) {
	for _, f := range all {
		total += len(f.sentences[k])
	}
	return total
}

func conclusion(all []findings) (words string, stand bool) {
	switch {
	case count(all, different) > 0:
		differences := study.Plural(count(all, different), "difference")
		return "The results do not stand: " + differences + ".", false
	case count(all, unshared) > 0:
		return "The reference does not confirm the results: too little could be compared.", false
	case count(all, notChecked)+count(all, notCompared) > 0:
		return "The results stand, as far as they could be checked.", true
	}
	return "The results stand.", true
}

// reasons counts runs by a reason, and keeps the order in which the reasons came up.
type reasons struct {
	order  []string
	counts map[string]int
	total  int
}

func (t *reasons) add(reason string) {
	if t.counts == nil {
		t.counts = map[string]int{}
	}
	if t.counts[reason] == 0 {
		t.order = append(t.order, reason)
	}
	t.counts[reason]++
	t.total++
}

// addTo makes a finding of each reason. The format takes the count, as in "2 runs", and the reason.
func (t *reasons) addTo(found *findings, k kind, format string) {
	for _, reason := range t.order {
		found.add(k, format, study.Plural(t.counts[reason], "run"), reason)
	}
}

// String lists the reasons, with their counts if there are several.
func (t *reasons) String() string {
	if len(t.order) == 1 {
		return t.order[0]
	}
	return strings.Join(lists.Collect(t.order, func(reason string) string {
		return fmt.Sprintf("in %d, %s", t.counts[reason], reason)
	}), "; ")
}
