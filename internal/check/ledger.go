package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// ledger is how a variant's runs have fared against the reference. In the end each of them is in
// one of the three counts.
type ledger struct {
	variant
	agreed, differed, leftOut reasons
	// isOnBothSides is true if the reference has any run of a variant of this name.
	isOnBothSides bool
	// shared counts the runs that both made on the same terms.
	shared int
	// pairs are those runs. The open ones have costs that need not be equal, and are in no count
	// until the samples have been compared.
	pairs, open []twins
}

func (c *crossCheck) compareVariant(runs []side) *ledger {
	v := &ledger{variant: runs[0].variant}
	var changed []string
	for _, f := range c.theirs {
		isOwn := func(run records.Run) bool { return run.Variant == v.Name }
		v.isOnBothSides = v.isOnBothSides || slices.ContainsFunc(f.Runs, isOwn)
		changed = append(changed, otherFiles(v.variant, f.variants[v.Name])...)
	}
	if changed != nil {
		c.add(notChecked, "%s: %s has another checksum in the reference, so the two may not be the "+
			"same program.", v.Name, strings.Join(lists.SortedSet(changed), ", "))
	}
	for _, run := range runs {
		if pairs, whyNone := c.counterparts(run); pairs != nil {
			v.add(pairs, &c.findings)
		} else {
			v.leftOut.add(whyNone)
		}
	}
	return v
}

// counterparts compares a run with that of each reference folder that has it.
func (c *crossCheck) counterparts(run side) (pairs []twins, whyNone string) {
	whyNone = "the reference has no such run"
	for _, f := range c.theirs {
		stored, isThere := f.Run(run.Key)
		if !isThere {
			continue
		}
		theirs := f.sideOf(stored)
		if why := whyNotComparable(run, theirs); why != "" {
			whyNone = why
		} else {
			pairs = append(pairs, holdAgainst(run, theirs, "the reference"))
		}
	}
	return pairs, whyNone
}

var sharedParts = map[extent]string{
	whole:      "the two are equal in cost, iterations, work and trace",
	commonPath: "the two walk the same path, as far as both had time to go",
	untilProof: "the two are equal up to the proof, which one or both lack",
}

func (v *ledger) add(counterparts []twins, found *findings) {
	differs := func(p twins) bool { return p.differences != nil }
	p := counterparts[max(0, slices.IndexFunc(counterparts, differs))]
	v.shared++
	v.pairs = append(v.pairs, p)
	switch extent := extentOf(p.a, p.b); {
	case differs(p):
		found.add(different, "%s: %s", p.a.Key, strings.Join(p.differences, "; ")+revisionsClause(p))
		v.differed.add("each is named")
	case p.a.Status == records.Failed:
		v.leftOut.add("both failed")
	case !p.a.Solved():
		v.agreed.add("neither has a solution")
	case bothProved(p.a, p.b):
		v.agreed.add("the two have the same proved optimum")
	case sharedParts[extent] != "":
		v.agreed.add(sharedParts[extent])
	case extent == untilModel && p.happenToWalkAlike():
		v.agreed.add(sharedParts[commonPath])
	default:
		v.open = append(v.open, p)
	}
}

func revisionsClause(p twins) string {
	if p.a.Revision == p.b.Revision {
		return ""
	}
	return fmt.Sprintf("; the two are from %s and %s of their method",
		records.DescribeRevision(p.a.Revision), records.DescribeRevision(p.b.Revision))
}

// settleOpen puts the open runs into one of the counts.
func (v *ledger) settleOpen(into *reasons, reason string) {
	for range v.open {
		into.add(reason)
	}
	v.open = nil
}

// overturn counts all runs as different that seemed to agree, or were open.
func (v *ledger) overturn(reason string) {
	for range v.agreed.total {
		v.differed.add(reason)
	}
	v.agreed = reasons{}
	v.settleOpen(&v.differed, reason)
}

func (v *ledger) runs() int { return v.agreed.total + v.differed.total + v.leftOut.total }

func (v *ledger) sumUp(found *findings) {
	line := func(k kind, word string, t reasons) {
		if t.total > 0 {
			found.add(k, "%s: %s in %d of %s: %s.",
				v.Name, word, t.total, study.Plural(v.runs(), "run"), t.String())
		}
	}
	if v.differed.total == 0 {
		line(confirmed, "confirmed", v.agreed)
	} else {
		line(verified, "equal", v.agreed)
		line(differing, "different", v.differed)
	}
	if v.shared == 0 && v.isOnBothSides && !v.Once() {
		line(unshared, "not compared", v.leftOut)
	} else {
		line(notCompared, "not compared", v.leftOut)
	}
}
