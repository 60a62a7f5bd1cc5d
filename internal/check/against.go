package check

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
)

// tolerance is how far two costs may lie apart, in percent, where measured time had a say in them.
// A machine that is twice as fast moves the costs of the paper's experiments by less.
const tolerance = 3

// comparison is a folder beside its counterpart in the reference.
type comparison struct {
	own, reference *folder
	findings
	// shared counts the runs that were compared.
	shared int
}

// against returns the findings of each folder that has a counterpart, and then those of the claims.
func against(folders []*folder, reference string) (all []findings, err error) {
	comparisons, claims, err := compareAll(folders, reference)
	if err != nil {
		return nil, err
	}
	whole := findings{title: "All together, against " + reference}
	for _, f := range folders {
		if !slices.ContainsFunc(comparisons, func(c *comparison) bool { return c.own == f }) {
			whole.leave("%s: the reference has no experiment named %s.", f.Dir, f.Name)
		}
	}
	if sharedRuns(comparisons) == 0 {
		whole.differ("The two share no run, so the reference confirms nothing.")
	}
	for _, c := range comparisons {
		all = append(all, c.findings)
	}
	whole.confirmed = claims.confirmed
	whole.unchecked = append(whole.unchecked, claims.unchecked...)
	whole.differences = append(whole.differences, claims.differences...)
	return append(all, whole), nil
}

func sharedRuns(comparisons []*comparison) (count int) {
	for _, c := range comparisons {
		count += c.shared
	}
	return count
}

func compareAll(folders []*folder, reference string) (all []*comparison, claims findings, err error) {
	dir := reference
	if _, err := os.Stat(reference); err != nil && reference == Committed {
		if dir, err = unpackCommitted(); err != nil {
			return nil, claims, err
		}
		defer os.RemoveAll(dir)
	}
	references, err := readFolders(dir)
	if err != nil {
		return nil, claims, err
	}
	for _, f := range folders {
		at := slices.IndexFunc(references, func(r *folder) bool { return r.experiment() == f.experiment() })
		if len(references) == 1 && len(folders) == 1 {
			at = 0
		}
		if at < 0 {
			continue
		}
		c := &comparison{own: f, reference: references[at]}
		c.title = f.Dir + ", against " + strings.Replace(c.reference.Dir, dir, reference, 1)
		c.compareRuns()
		all = append(all, c)
	}
	return all, compareClaims(all), nil
}

var endClose = fmt.Sprintf("end within the tolerance of %d%%", tolerance)

var sharedParts = map[extent]string{
	whole:      "are equal in cost, iterations, work and trace",
	commonPath: "walk the same path, as far as both had time to go",
	untilProof: "are equal up to the proof, which one or both lack, and " + endClose,
	untilModel: "begin with the same search, and " + endClose,
	nothing:    "depend on measured time, and " + endClose,
}

func (c *comparison) compareRuns() {
	c.compareInstances()
	var same, skipped tally
	for _, run := range c.own.Runs {
		theirs, isShared := c.reference.Run(run.Key)
		if !isShared {
			skipped.add("the reference has no such run")
		} else if why := c.whyNotComparable(run.Key); why != "" {
			skipped.add(why)
		} else if how := c.compareRun(c.own.sideOf(run), c.reference.sideOf(theirs)); how != "" {
			same.add(how)
		}
	}
	same.each(func(runs, how string) { c.confirm("%s: the two %s.", runs, how) })
	skipped.each(func(runs, why string) { c.leave("%s: not compared, because %s.", runs, why) })
}

func (c *comparison) compareInstances() {
	for _, in := range c.own.Instances {
		if theirs, isShared := c.reference.instances[in.Name]; isShared && theirs.SHA256 != in.SHA256 {
			c.differ("%s: the instance has the checksum %.12s here, and %.12s in the reference",
				in.Name, in.SHA256, theirs.SHA256)
		}
	}
}

// compareRun says how the two agree, or notes how they differ.
func (c *comparison) compareRun(a, b side) (how string) {
	c.shared++
	differences := compare(a, b, "the reference")
	extent := extentOf(a, b)
	endsFreely := extent != whole && extent != commonPath && a.Solved() && b.Solved()
	own, theirs := a.Cost.Float(), b.Cost.Float()
	if endsFreely && 100*math.Abs(own-theirs) > tolerance*max(own, theirs) {
		differences = append(differences, fmt.Sprintf("the cost is %s here and %s in the reference, "+
			"which is beyond the tolerance of %d%%", a.Cost, b.Cost, tolerance))
	}
	if differences != nil && a.Revision != b.Revision {
		differences = append(differences, fmt.Sprintf("the two are from %s and %s of their method",
			records.DescribeRevision(a.Revision), records.DescribeRevision(b.Revision)))
	}
	switch {
	case differences != nil:
		c.differ("%s: %s", a.Key, strings.Join(differences, "; "))
		return ""
	case !a.Solved():
		return "have no solution"
	case bothProved(a, b):
		return "have the same proved optimum"
	}
	return sharedParts[extent]
}

// whyNotComparable is empty for a run that both folders made on the same terms.
func (c *comparison) whyNotComparable(key records.Key) string {
	ownInstance, theirs := c.own.instances[key.Instance], c.reference.instances[key.Instance]
	if ownInstance.SHA256 != theirs.SHA256 {
		return "the instances differ"
	}
	if cmp.Compare(report.Least(ownInstance.Targets), report.Least(theirs.Targets)) != 0 {
		return "the targets differ"
	}
	for _, name := range []string{key.Variant, c.own.variants[key.Variant].Leader()} {
		term := otherTerm(c.own.variants[name], c.reference.variants[name], theirs.Targets != nil)
		if term != "" {
			return fmt.Sprintf("the two folders differ in %s of %s", term, name)
		}
	}
	return ""
}

// otherTerm names a setting that makes two variants different experiments. The engine and its limit
// do not, since the comparison of two runs allows for those. Nor does the CPU time after which a run
// gives up on its target: two such runs are compared as far as both went.
func otherTerm(a, b variant, hasTarget bool) string {
	switch {
	case a.Algorithm != b.Algorithm || !slices.Equal(a.Command, b.Command):
		return "the method"
	case a.OnWorkClock != b.OnWorkClock:
		return "the clock"
	}
	for _, key := range records.KeysOfBoth(a.Settings, b.Settings) {
		isOfEngine := key == "engine" || (key == "solver_time" && !a.OnWorkClock)
		isCap := key == "time" && hasTarget && !a.OnWorkClock
		if a.Settings[key] != b.Settings[key] && !isOfEngine && !isCap {
			return "the setting " + key
		}
	}
	return ""
}
