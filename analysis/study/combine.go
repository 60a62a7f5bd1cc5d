package study

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/records"
)

// Combine makes one study of the runs of several sources, to compare their variants. An empty
// baseline leaves the choice to the first source that has one.
//
// A variant whose name an earlier source has taken becomes NAME@SOURCE. It keeps the name, and the
// runs are pooled, if it is the same variant and has only runs that the other lacks.
func Combine(sources []Source, baseline string) (*Study, error) {
	c := combination{&records.Results{}, map[records.Key]bool{}, map[cell][]int{}}
	c.Sealed = true
	for place, source := range sources {
		if err := c.add(place, source); err != nil {
			return nil, err
		}
	}
	c.Name = strings.Join(lists.Collect(sources, func(s Source) string { return s.Label }), " and ")
	c.Report = []string{"comparison"}
	if len(sources) == 1 {
		c.Dir = sources[0].Dir
		c.Report = append(c.Report, sources[0].Report...)
	}
	c.Index()
	s := New(c.Results)
	s.Sources, s.origins = sources, c.origins
	c.warnOfLookAlikes("variants", lists.Collect(s.Variants, Variant.String))
	c.warnOfLookAlikes("instances", InstanceNames(c.Instances))
	if baseline == "" {
		return s, nil
	}
	return s, s.setBaseline(baseline)
}

// combination is results that grow by one source at a time.
type combination struct {
	*records.Results
	hasRun  map[records.Key]bool
	origins map[cell][]int
}

// add takes the source with its place among all, and leaves it as it is.
func (c combination) add(place int, source Source) error {
	instances, err := c.addInstances(source)
	if err != nil {
		return err
	}
	variants := c.variantNames(source, instances)
	for _, v := range source.Variants {
		if _, isPooled := c.Variant(variants.of(v.Name)); !isPooled {
			c.Variants = append(c.Variants, renamed(v, variants))
		}
	}
	c.Runs = slices.Grow(c.Runs, len(source.Runs))
	for _, run := range source.Runs {
		run.Instance, run.Variant = instances.of(run.Instance), variants.of(run.Variant)
		c.Runs = append(c.Runs, run)
		c.hasRun[run.Key] = true
		if at := cellOf(run.Key); !slices.Contains(c.origins[at], place) {
			c.origins[at] = append(c.origins[at], place)
		}
	}
	for _, block := range source.Plan {
		block.Instances = lists.Collect(block.Instances, instances.of)
		block.Variants = lists.Collect(block.Variants, variants.of)
		c.Plan = append(c.Plan, block)
	}
	c.Invocations = append(c.Invocations, source.Invocations...)
	c.Baseline = cmp.Or(c.Baseline, source.Baseline)
	c.ReferenceClock = c.ReferenceClock || source.ReferenceClock
	c.Sealed = c.Sealed && source.Sealed
	for _, warning := range source.Warnings {
		c.Warnings = append(c.Warnings, source.Label+": "+warning)
	}
	return nil
}

// newNames has the names that change.
type newNames map[string]string

func (n newNames) of(name string) string { return cmp.Or(n[name], name) }

// addInstances matches instances by name, however its accents are composed. Those of a plain table
// have no checksum, and are taken on trust.
func (c combination) addInstances(source Source) (newNames, error) {
	places := map[string]int{}
	for i, in := range c.Instances {
		places[norm.NFC.String(in.Name)] = i
	}
	names := newNames{}
	for _, in := range source.Instances {
		place, isKnown := places[norm.NFC.String(in.Name)]
		if !isKnown {
			c.Instances = append(c.Instances, in)
			continue
		}
		known := &c.Instances[place]
		names[in.Name] = known.Name
		switch {
		case known.SHA256 == "":
			in.Name = known.Name
			*known = in
		case in.SHA256 != "" && in.SHA256 != known.SHA256:
			return nil, fmt.Errorf("%s: its instance %.60q has another checksum than the one of "+
				"that name in an earlier folder, so their costs cannot be compared",
				source.Path, in.Name)
		}
	}
	return names, nil
}

func (c combination) variantNames(source Source, instances newNames) newNames {
	overlaps := map[string]bool{}
	for _, run := range source.Runs {
		run.Instance = instances.of(run.Instance)
		overlaps[run.Variant] = overlaps[run.Variant] || c.hasRun[run.Key]
	}
	canPool := func(v records.Variant) bool {
		earlier, _ := c.Variant(v.Name)
		return areTheSame(earlier, v) && !overlaps[v.Name]
	}
	names := newNames{}
	for _, v := range source.Variants {
		// A follower's time is that of its leader, so it is the same variant only if that one is.
		leader, follows := source.Variant(v.Leader())
		pools := canPool(v) && (!follows || canPool(leader))
		if _, isTaken := c.Variant(v.Name); isTaken && !pools {
			names[v.Name] = v.Name + "@" + source.Label
		}
	}
	return names
}

// areTheSame is false of the variants of plain tables, of which nothing is known but a name.
func areTheSame(a, b records.Variant) bool {
	sameMethod := a.Algorithm == b.Algorithm && a.Revision == b.Revision && a.Label == b.Label
	sameCommand := slices.Equal(a.Command, b.Command) && a.CommandSHA256 == b.CommandSHA256 &&
		maps.Equal(a.Files, b.Files)
	sameTerms := a.OnWorkClock == b.OnWorkClock && maps.Equal(a.Settings, b.Settings)
	return sameMethod && sameCommand && sameTerms && !a.Imported()
}

func renamed(v records.Variant, names newNames) records.Variant {
	v.Family += strings.TrimPrefix(names.of(v.Name), v.Name)
	v.Name = names.of(v.Name)
	if v.Leader() != "" {
		v.Settings = maps.Clone(v.Settings)
		v.Settings["same_time_as"] = names.of(v.Leader())
	}
	return v
}

// warnOfLookAlikes finds names that differ only as a slip in typing would make them.
func (c combination) warnOfLookAlikes(what string, names []string) {
	plain := func(name string) string {
		return strings.TrimRight(strings.ToLower(norm.NFKC.String(name)), ".,; ")
	}
	for _, alike := range lists.GroupBy(names, plain) {
		if len(alike) > 1 {
			c.Warnings = append(c.Warnings, fmt.Sprintf("%q and %q look alike, but count as two %s",
				alike[0], alike[1], what))
		}
	}
}

// setBaseline takes the name or the label of a variant, or that of a sweep.
func (s *Study) setBaseline(name string) error {
	chosen := lists.Filter(s.Variants, func(v Variant) bool { return v.String() == name })
	if chosen == nil {
		chosen = lists.Filter(s.Variants, func(v Variant) bool { return v.IsCalled(name) })
	}
	switch len(chosen) {
	case 0:
		return suggest.Unknown("baseline", name, s.Aliases())
	case 1:
		s.Whole.Baseline = chosen[0].Name
	default:
		s.Whole.Baseline = chosen[0].Family
	}
	return nil
}
