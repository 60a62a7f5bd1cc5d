// Package study reads stored results as a [Study]: the selected runs, as samples for each instance
// and variant. The packages below it make a report from that: compare for any variants, paper for
// the paper's tables, and render for the files. None of them runs an algorithm.
package study

import (
	"slices"

	"github.com/twopath/twopath/internal/records"
)

// Selection is a results folder, and the part of it to study. An empty list selects everything.
type Selection struct {
	Dir                 string
	Instances, Variants []string
	Seeds               []int
	// Report replaces the items that the folder's manifest asks for.
	Report []string
}

// Study is the selected part of one results folder, or the runs of several sources together.
type Study struct {
	*records.Results
	// Whole is the folder before the selection.
	Whole *records.Results
	// Stored is the folder's manifest, before any variant was renamed to its label.
	Stored records.Manifest
	// MissingRuns are planned and selected, and have no row.
	MissingRuns []records.Key
	// Seeds are those that have a run, in ascending order, but for variants that run once.
	Seeds []int
	// Sources are what Combine made the study of, and otherwise nil.
	Sources []Source
	// Cut is nil unless the runs are read at a time before their ends.
	Cut *Cut

	// rows has all runs, and samples the solved ones.
	rows, samples map[cell][]records.Run
	ofVariant     map[string][]records.Run
	// picked has the targets that were chosen after the runs, by instance, or is nil.
	picked map[string][]float64
}

type cell struct{ instance, variant string }

// Read loads a folder.
func Read(only Selection) (*Study, error) {
	results, err := records.Read(only.Dir)
	if err != nil {
		return nil, err
	}
	only.Variants = Collect(only.Variants, labelsOf(results.Variants).of)
	s := New(labelled(results), only)
	s.Stored = results.Manifest
	return s, nil
}

// New selects from results, which it leaves as they are.
func New(whole *records.Results, only Selection) *Study {
	s := &Study{
		Results:   new(*whole),
		Whole:     whole,
		rows:      map[cell][]records.Run{},
		samples:   map[cell][]records.Run{},
		ofVariant: map[string][]records.Run{},
	}
	runsOnce := map[string]bool{}
	for _, v := range s.Variants {
		runsOnce[v.Name] = v.Once()
	}
	s.narrow(only, runsOnce)
	giveTitles(s.Variants)
	slices.SortStableFunc(s.Instances, func(a, b records.Instance) int { return a.Nodes - b.Nodes })
	// The order of the rows depends on which run finished first, and must not reach the report.
	s.Sort()
	for _, run := range s.Runs {
		at := cell{run.Instance, run.Variant}
		s.rows[at] = append(s.rows[at], run)
		s.ofVariant[run.Variant] = append(s.ofVariant[run.Variant], run)
		if run.Solved() {
			s.samples[at] = append(s.samples[at], run)
		}
		if !runsOnce[run.Variant] {
			s.Seeds = append(s.Seeds, run.Seed)
		}
	}
	s.Seeds = SortedSet(s.Seeds)
	return s
}

func (s *Study) narrow(only Selection, runsOnce map[string]bool) {
	hasInstance := selects(only.Instances)
	hasVariant := selects(only.Variants)
	hasSeed := selects(only.Seeds)
	hasKey := func(key records.Key) bool {
		seedFits := hasSeed(key.Seed) || runsOnce[key.Variant]
		return seedFits && hasInstance(key.Instance) && hasVariant(key.Variant)
	}
	s.MissingRuns = Filter(s.Missing(), hasKey)
	s.Keep(func(run records.Run) bool { return hasKey(run.Key) })
	s.Instances = Filter(s.Instances, func(in records.Instance) bool { return hasInstance(in.Name) })
	s.Variants = Filter(s.Variants, func(v records.Variant) bool { return hasVariant(v.Name) })
	if only.Report != nil {
		s.Report = only.Report
	}
}

func selects[T comparable](list []T) func(T) bool {
	listed := map[T]bool{}
	for _, item := range list {
		listed[item] = true
	}
	return func(item T) bool { return len(list) == 0 || listed[item] }
}

// Asks reports whether the report is to have an item.
func (s *Study) Asks(item string) bool { return slices.Contains(s.Report, item) }

// Sample is the runs that have a solution, by seed.
func (s *Study) Sample(in records.Instance, v records.Variant) []records.Run {
	return s.samples[cell{in.Name, v.Name}]
}

// Paired returns the runs of the seeds on which both variants have a solution. If b runs once, that
// run stands for every seed.
func (s *Study) Paired(in records.Instance, a, b records.Variant) (ofA, ofB []records.Run) {
	for _, run := range s.Sample(in, a) {
		other, _ := s.RunOn(in, b, run.Seed)
		if other.Solved() {
			ofA = append(ofA, run)
			ofB = append(ofB, other)
		}
	}
	return ofA, ofB
}

// RunOn finds a variant's run for a seed, which is its only run if it runs once.
func (s *Study) RunOn(in records.Instance, v records.Variant, seed int) (records.Run, bool) {
	if v.Once() {
		seed = records.OnceSeed
	}
	return s.Run(records.Key{Instance: in.Name, Variant: v.Name, Seed: seed})
}

// RunsOf is all runs of some variants, solved or not.
func (s *Study) RunsOf(variants ...records.Variant) (runs []records.Run) {
	for _, v := range variants {
		runs = append(runs, s.ofVariant[v.Name]...)
	}
	return runs
}

// Names are those that sentences and CSV files have: the label of a variant that has one.
func Names(variants []records.Variant) []string {
	return Collect(variants, func(v records.Variant) string { return v.Name })
}

// Contenders are the variants that run on every seed.
func (s *Study) Contenders() []records.Variant {
	return Filter(s.Variants, func(v records.Variant) bool { return !v.Once() })
}

// WithAlgorithm finds the variants of a method.
func (s *Study) WithAlgorithm(name string) []records.Variant {
	return Filter(s.Variants, func(v records.Variant) bool { return v.Algorithm == name })
}
