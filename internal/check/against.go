package check

import (
	"os"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lists"
)

// crossCheck is the folders of one experiment, such as its shards, beside the reference's.
type crossCheck struct {
	own, theirs []*folder
	findings
	variants []*ledger
}

// crossChecks are those of all experiments, and what was found of them together.
type crossChecks struct {
	each  []*crossCheck
	whole findings
}

func (all crossChecks) findings() (found []findings) {
	for _, c := range all.each {
		found = append(found, c.findings)
	}
	if slices.ContainsFunc(all.whole.sentences[:], func(some []string) bool { return some != nil }) {
		found = append(found, all.whole)
	}
	return found
}

func (all crossChecks) variants() (variants []*ledger) {
	for _, c := range all.each {
		variants = append(variants, c.variants...)
	}
	return variants
}

// against takes a folder, or the word [Committed].
func against(folders []*folder, name string) (all crossChecks, err error) {
	dir := name
	if _, err := os.Stat(name); err != nil && name == Committed {
		if dir, err = unpackCommitted(folders); err != nil {
			return all, err
		}
		defer os.RemoveAll(dir)
	}
	others, err := readFolders(dir)
	if err != nil {
		return all, err
	}
	paired, unpaired := pairUp(folders, others)
	for _, c := range paired {
		theirs := strings.ReplaceAll(strings.Join(dirsOf(c.theirs), ", "), dir, name)
		c.title = strings.Join(dirsOf(c.own), ", ") + ", against " + theirs
		c.compare()
	}
	all = crossChecks{each: paired, whole: compareClaims(paired)}
	all.whole.title = "All together, against " + name
	for _, f := range unpaired {
		all.whole.add(notCompared, "%s: the reference has no experiment named %s.", f.Dir, f.Name)
	}
	all.demandSharedRuns()
	return all, nil
}

// pairUp goes by the experiments' names, unless each side has only one.
func pairUp(folders, others []*folder) (paired []*crossCheck, unpaired []*folder) {
	own := lists.GroupBy(folders, (*folder).experiment)
	theirs := lists.GroupBy(others, (*folder).experiment)
	for _, parts := range own {
		at := slices.IndexFunc(theirs, func(other []*folder) bool {
			return other[0].experiment() == parts[0].experiment() || len(own) == 1 && len(theirs) == 1
		})
		if at < 0 {
			unpaired = append(unpaired, parts...)
		} else {
			paired = append(paired, &crossCheck{own: parts, theirs: theirs[at]})
		}
	}
	return paired, unpaired
}

func dirsOf(folders []*folder) []string {
	return lists.Collect(folders, func(f *folder) string { return f.Dir })
}

// demandSharedRuns does not count a variant that runs once. Such a yardstick has no seed and seldom
// a setting, so two quite different experiments can have it in common.
func (all *crossChecks) demandSharedRuns() {
	sharesRuns := func(v *ledger) bool { return v.shared > 0 }
	contenders := lists.Filter(all.variants(), func(v *ledger) bool { return !v.Once() })
	switch {
	case slices.ContainsFunc(contenders, sharesRuns):
	case !slices.ContainsFunc(all.variants(), sharesRuns):
		all.whole.add(unshared, "The two share no run, so the reference confirms nothing.")
	case contenders == nil:
		all.whole.add(notCompared, "Each variant runs once, and so confirms nothing by itself.")
	default:
		all.whole.add(unshared, "The two share only variants that run once, and those confirm "+
			"nothing by themselves.")
	}
}

func (c *crossCheck) compare() {
	c.compareInstances()
	var sides []side
	for _, f := range c.own {
		sides = append(sides, lists.Collect(f.Runs, f.sideOf)...)
	}
	for _, runs := range lists.GroupBy(sides, func(s side) string { return s.Variant }) {
		c.variants = append(c.variants, c.compareVariant(runs))
	}
	c.compareSamples()
	for _, v := range c.variants {
		v.sumUp(&c.findings)
	}
}

func (c *crossCheck) compareInstances() {
	isNamed := map[string]bool{}
	for _, own := range c.own {
		for _, other := range c.theirs {
			for _, in := range own.Instances {
				theirs, isShared := other.instances[in.Name]
				if isShared && theirs.SHA256 != in.SHA256 && !isNamed[in.Name] {
					isNamed[in.Name] = true
					c.add(different, "%s: the instance has the checksum %.12s here, and %.12s in the "+
						"reference", in.Name, in.SHA256, theirs.SHA256)
				}
			}
		}
	}
}
