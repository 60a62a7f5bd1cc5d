package study

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/records"
)

// Combine makes one study of the runs of several sources, to compare their variants. An empty
// baseline leaves the choice to the first source that has one.
//
// A variant whose name an earlier source has taken becomes NAME@SOURCE. It keeps the name, and the
// runs are pooled, if it is the same variant and has only runs that the other lacks.
func Combine(sources []Source, baseline string) (*Study, error) {
	c := combination{Results: &records.Results{}, hasRun: map[records.Key]bool{}}
	c.Sealed = true
	for i := range sources {
		if err := c.add(&sources[i]); err != nil {
			return nil, err
		}
	}
	c.Name = strings.Join(Collect(sources, func(s Source) string { return s.Label }), " and ")
	c.Report = []string{"comparison"}
	if len(sources) == 1 {
		c.Dir = sources[0].Dir
		c.Report = append(c.Report, sources[0].Report...)
	}
	if err := c.setBaseline(baseline); err != nil {
		return nil, err
	}
	c.warnOfLookAlikes("variants", Names(c.Variants))
	c.warnOfLookAlikes("instances", Collect(c.Instances, func(in records.Instance) string {
		return in.Name
	}))
	c.Index()
	s := New(c.Results, Selection{})
	s.Sources = sources
	return s, nil
}

// combination is results that grow by one source at a time.
type combination struct {
	*records.Results
	hasRun map[records.Key]bool
}

// add gives the source the names that it has in the combination.
func (c combination) add(source *Source) error {
	source.Results = labelled(source.Results)
	instanceNames, err := c.addInstances(*source)
	if err != nil {
		return err
	}
	source.Results = renamed(source.Results, instanceNames, c.variantNames(*source))
	for _, v := range source.Variants {
		if _, pooled := c.Variant(v.Name); !pooled {
			c.Variants = append(c.Variants, v)
		}
	}
	for _, run := range source.Runs {
		c.hasRun[run.Key] = true
	}
	c.Runs = append(c.Runs, source.Runs...)
	c.Plan = append(c.Plan, source.Plan...)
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

func (c combination) variantNames(source Source) newNames {
	names := newNames{}
	for _, v := range source.Variants {
		// A follower's time is that of its leader, so it is the same variant only if that one is.
		leader, follows := source.Variant(v.Leader())
		_, isTaken := c.Variant(v.Name)
		pools := c.canPool(source, v) && (!follows || c.canPool(source, leader))
		if isTaken && !pools {
			names[v.Name] = v.Name + "@" + source.Label
		}
	}
	return names
}

func (c combination) canPool(source Source, v records.Variant) bool {
	earlier, _ := c.Variant(v.Name)
	sameMethod := earlier.Algorithm == v.Algorithm && earlier.Revision == v.Revision
	sameCommand := slices.Equal(earlier.Command, v.Command) &&
		earlier.CommandSHA256 == v.CommandSHA256 && maps.Equal(earlier.Files, v.Files)
	sameTerms := earlier.OnWorkClock == v.OnWorkClock && maps.Equal(earlier.Settings, v.Settings)
	isSame := sameMethod && sameCommand && sameTerms
	overlaps := slices.ContainsFunc(source.Runs, func(run records.Run) bool {
		return run.Variant == v.Name && c.hasRun[run.Key]
	})
	return isSame && !overlaps && !v.Imported()
}

// renamed leaves the results as they are, and returns a copy.
func renamed(results *records.Results, instances, variants newNames) *records.Results {
	r := &records.Results{Dir: results.Dir, Manifest: results.Manifest, Warnings: results.Warnings}
	r.Variants = Collect(r.Variants, func(v records.Variant) records.Variant {
		v.Family += strings.TrimPrefix(variants.of(v.Name), v.Name)
		v.Name = variants.of(v.Name)
		if v.Leader() != "" {
			v.Settings = maps.Clone(v.Settings)
			v.Settings["same_time_as"] = variants.of(v.Leader())
		}
		return v
	})
	r.Plan = Collect(r.Plan, func(b records.Block) records.Block {
		b.Instances = Collect(b.Instances, instances.of)
		b.Variants = Collect(b.Variants, variants.of)
		return b
	})
	r.Runs = Collect(results.Runs, func(run records.Run) records.Run {
		run.Instance = instances.of(run.Instance)
		run.Variant = variants.of(run.Variant)
		return run
	})
	return r
}

// warnOfLookAlikes finds names that differ only as a slip in typing would make them.
func (c combination) warnOfLookAlikes(what string, names []string) {
	plain := func(name string) string {
		return strings.TrimRight(strings.ToLower(norm.NFKC.String(name)), ".,; ")
	}
	for _, alike := range GroupBy(names, plain) {
		if len(alike) > 1 {
			c.Warnings = append(c.Warnings, fmt.Sprintf("%q and %q look alike, but count as two %s",
				alike[0], alike[1], what))
		}
	}
}

// setBaseline takes the name of a variant, or that of a sweep.
func (c combination) setBaseline(name string) error {
	if name == "" {
		return nil
	}
	var names []string
	for _, v := range c.Variants {
		names = append(names, v.Name, v.Family)
	}
	if !slices.Contains(names, name) {
		return suggest.Unknown("baseline", name, SortedSet(names))
	}
	c.Baseline = name
	return nil
}
