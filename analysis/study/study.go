// Package study reads stored results as a [Study], and sets two variants side by side on one
// instance as a [Match]. Every table and verdict takes its runs from there.
//
// Like all packages below analysis, it may change in any release. Only analysis itself is stable.
package study

import (
	"cmp"
	"slices"
	"time"

	"github.com/twopath/twopath/internal/base/lists"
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

// Study is the selected part of one results folder, or of several sources together.
type Study struct {
	// Whole is all that is stored, whatever was selected.
	Whole *records.Results
	// Sources are the folders and files that it was read from.
	Sources []Source
	// Items are what its report is to hold.
	Items []string
	// Instances are in the order of their size.
	Instances []records.Instance
	Variants  []Variant
	// Seeds are those that have a run, in ascending order, but for variants that run once.
	Seeds []int
	Runs  []*records.Run
	// Missing are the runs that were planned, and have no row.
	Missing []records.Key
	// Cut is the time at which the runs are read, or zero for their ends.
	Cut time.Duration

	ofCell    map[cell][]*records.Run
	ofVariant map[string][]*records.Run
	// open has the cells that lack some of their runs.
	open map[cell]bool
	// origins has the places in Sources from which a cell has runs, if there are several sources.
	origins map[cell][]int
	// picked has the targets that were chosen after the runs, by instance, or is nil.
	picked                 map[string][]float64
	partNotes, cutWarnings []string
}

// cell is the runs of one variant on one instance.
type cell struct{ instance, variant string }

func cellOf(key records.Key) cell { return cell{key.Instance, key.Variant} }

// Read loads a folder, and selects from it.
func Read(only Selection) (*Study, error) {
	results, err := records.Read(only.Dir)
	if err != nil {
		return nil, err
	}
	return New(results).Select(only), nil
}

// New returns the study of all the results, which it leaves as they are.
func New(whole *records.Results) *Study {
	s := &Study{
		Whole:     whole,
		Sources:   []Source{{Results: whole, Path: whole.Dir}},
		Items:     whole.Report,
		Instances: slices.Clone(whole.Instances),
		Variants:  nameVariants(whole.Variants),
		Missing:   whole.Missing(),
	}
	slices.SortStableFunc(s.Instances, func(a, b records.Instance) int { return a.Nodes - b.Nodes })
	for i := range whole.Runs {
		s.Runs = append(s.Runs, &whole.Runs[i])
	}
	// The order of the rows depends on which run finished first, and must not reach the report.
	slices.SortFunc(s.Runs, func(a, b *records.Run) int { return a.Compare(b.Key) })
	s.index()
	return s
}

func (s *Study) index() {
	s.ofCell = map[cell][]*records.Run{}
	s.ofVariant = map[string][]*records.Run{}
	for _, run := range s.Runs {
		s.ofCell[cellOf(run.Key)] = append(s.ofCell[cellOf(run.Key)], run)
		s.ofVariant[run.Variant] = append(s.ofVariant[run.Variant], run)
	}
	s.open = map[cell]bool{}
	for _, key := range s.Missing {
		s.open[cellOf(key)] = true
	}
	s.Seeds = lists.SortedSet(seedsOf(s.RunsOf(s.Contenders()...)))
}

// Select returns a part of the study. A variant that runs once belongs to every choice of seeds.
func (s *Study) Select(only Selection) *Study {
	hasInstance := selects(only.Instances)
	hasVariant := selects(only.Variants)
	hasSeed := selects(only.Seeds)
	runsOnce := map[string]bool{}
	for _, v := range s.Variants {
		runsOnce[v.Name] = v.Once()
	}
	hasKey := func(key records.Key) bool {
		seedFits := hasSeed(key.Seed) || runsOnce[key.Variant]
		return seedFits && hasInstance(key.Instance) && hasVariant(key.Variant)
	}

	part := *s
	part.Instances = lists.Filter(s.Instances, func(in records.Instance) bool {
		return hasInstance(in.Name)
	})
	part.Variants = lists.Filter(s.Variants, func(v Variant) bool { return hasVariant(v.Name) })
	part.Runs = lists.Filter(s.Runs, func(run *records.Run) bool { return hasKey(run.Key) })
	part.Missing = lists.Filter(s.Missing, hasKey)
	if only.Report != nil {
		part.Items = only.Report
	}
	part.index()
	if part.plannedRuns() < s.plannedRuns() {
		part.partNotes = []string{part.wordsForPartOf(s)}
	}
	return &part
}

func selects[T comparable](list []T) func(T) bool {
	listed := map[T]bool{}
	for _, item := range list {
		listed[item] = true
	}
	return func(item T) bool { return len(list) == 0 || listed[item] }
}

func (s *Study) plannedRuns() int { return len(s.Runs) + len(s.Missing) }

// IsPart reports whether the selection has left out any run that is stored or planned.
func (s *Study) IsPart() bool { return s.partNotes != nil }

// Asks reports whether the report is to have an item.
func (s *Study) Asks(item string) bool { return slices.Contains(s.Items, item) }

// IsOpen reports whether some runs of a variant on an instance are not known, because they are yet
// to be done, or have no trace to read at the Cut. Those that remain are no fair sample.
func (s *Study) IsOpen(in records.Instance, v Variant) bool { return s.open[cell{in.Name, v.Name}] }

// Solved returns a variant's runs on an instance that have a solution, by seed.
func (s *Study) Solved(in records.Instance, v Variant) []*records.Run {
	return lists.Filter(s.ofCell[cell{in.Name, v.Name}], (*records.Run).Solved)
}

// RunOn returns a variant's run for a seed, or nil. The run of a variant that runs once stands for
// every seed.
func (s *Study) RunOn(in records.Instance, v Variant, seed int) *records.Run {
	if v.Once() {
		seed = records.OnceSeed
	}
	runs := s.ofCell[cell{in.Name, v.Name}]
	at, found := slices.BinarySearchFunc(runs, seed, func(run *records.Run, seed int) int {
		return cmp.Compare(run.Seed, seed)
	})
	if !found {
		return nil
	}
	return runs[at]
}

// RunsOf returns all runs of some variants, solved or not.
func (s *Study) RunsOf(variants ...Variant) (runs []*records.Run) {
	for _, v := range variants {
		runs = append(runs, s.ofVariant[v.Name]...)
	}
	return runs
}

// Variant finds a selected variant by the name under which its runs are stored.
func (s *Study) Variant(name string) (Variant, bool) {
	return lists.Find(s.Variants, func(v Variant) bool { return v.Name == name })
}

// Contenders returns the variants that run on every seed.
func (s *Study) Contenders() []Variant {
	return lists.Filter(s.Variants, func(v Variant) bool { return !v.Once() })
}

// WithAlgorithm returns the variants of a method.
func (s *Study) WithAlgorithm(name string) []Variant {
	return lists.Filter(s.Variants, func(v Variant) bool { return v.Algorithm == name })
}
