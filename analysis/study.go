package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/internal/base/seeds"
	"github.com/twopath/twopath/internal/records"
)

// study is the selected part of one results folder.
type study struct {
	*records.Results
	missing []records.Key
	// solved holds the runs with a solution, by seed, under keys whose own seed is 0.
	solved map[records.Key][]records.Run
	seeds  []int
}

func readStudy(only Selection) (*study, error) {
	results, err := records.Read(only.Dir)
	if err != nil {
		return nil, err
	}
	s := &study{Results: results, solved: map[records.Key][]records.Run{}}
	instance, variant, seed := selects(only.Instances), selects(only.Variants), selects(only.Seeds)
	once := map[string]bool{}
	for _, v := range s.Variants {
		once[v.Name] = v.Once()
	}
	selected := func(key records.Key) bool {
		return instance(key.Instance) && variant(key.Variant) && (seed(key.Seed) || once[key.Variant])
	}
	s.missing = slices.DeleteFunc(s.Missing(), func(key records.Key) bool { return !selected(key) })
	s.Keep(func(run records.Run) bool { return selected(run.Key) })
	s.Instances = slices.DeleteFunc(s.Instances, func(in records.Instance) bool { return !instance(in.Name) })
	s.Variants = slices.DeleteFunc(s.Variants, func(v records.Variant) bool { return !variant(v.Name) })
	slices.SortStableFunc(s.Instances, func(a, b records.Instance) int { return a.Nodes - b.Nodes })
	// The order of the rows depends on which run finished first, and must not reach the report.
	s.Sort()
	for _, run := range s.Runs {
		if cell := (records.Key{Instance: run.Instance, Variant: run.Variant}); run.Solved() {
			s.solved[cell] = append(s.solved[cell], run)
		}
		if !once[run.Variant] {
			s.seeds = append(s.seeds, run.Seed)
		}
	}
	slices.Sort(s.seeds)
	if s.seeds = slices.Compact(s.seeds); only.Report != nil {
		s.Report = only.Report
	}
	return s, nil
}

func selects[T comparable](list []T) func(T) bool {
	listed := map[T]bool{}
	for _, item := range list {
		listed[item] = true
	}
	return func(item T) bool { return len(list) == 0 || listed[item] }
}

// runs returns the runs that have a solution.
func (s *study) runs(in records.Instance, v records.Variant) []records.Run {
	return s.solved[records.Key{Instance: in.Name, Variant: v.Name}]
}

// paired returns the runs of the seeds on which both variants have a solution.
func (s *study) paired(in records.Instance, a, b records.Variant) (first, second []records.Run) {
	for _, run := range s.runs(in, a) {
		if other, _ := s.Run(records.Key{Instance: in.Name, Variant: b.Name, Seed: run.Seed}); other.Solved() {
			first, second = append(first, run), append(second, other)
		}
	}
	return first, second
}

// contenders are the variants that run on every seed.
func (s *study) contenders() []records.Variant {
	return slices.DeleteFunc(slices.Clone(s.Variants), records.Variant.Once)
}

func (s *study) withAlgorithm(name string) []records.Variant {
	return slices.DeleteFunc(slices.Clone(s.Variants), func(v records.Variant) bool { return v.Algorithm != name })
}

func (s *study) count(status string, variants ...records.Variant) (n int) {
	for _, run := range s.Runs {
		if run.Status == status && (variants == nil || slices.ContainsFunc(variants, func(v records.Variant) bool { return v.Name == run.Variant })) {
			n++
		}
	}
	return n
}

// distinct lists the values other than "" that the runs have, in order.
func (s *study) distinct(value func(records.Run) string) []string {
	values := collect(s.Runs, value)
	slices.Sort(values)
	return slices.DeleteFunc(slices.Compact(values), func(text string) bool { return text == "" })
}

func (s *study) scope() string {
	if len(s.seeds) == 0 {
		return "no runs"
	}
	return fmt.Sprintf("%s, %s %s", plural(len(s.Instances), "instance"), map[bool]string{true: "seed", false: "seeds"}[len(s.seeds) == 1], seeds.Format(s.seeds))
}

// caveats go under each of the study's tables.
func (s *study) caveats() (notes []string) {
	if failed := s.count(records.Failed); len(s.missing) > 0 || failed > 0 {
		notes = append(notes, fmt.Sprintf("Incomplete: of %d planned runs, %d are missing and %d failed.", len(s.Runs)+len(s.missing), len(s.missing), failed))
	}
	if n := s.count(records.EngineFailure); n > 0 {
		notes = append(notes, fmt.Sprintf("The MIP engine failed in %s, which count with the best solution found before it.", plural(n, "run")))
	}
	notes = append(notes, s.proofNote()...)
	if s.Reference {
		notes = append(notes, referenceNote)
	}
	return notes
}

// proofNote counts the proved and the unproved runs, where there are both.
func (s *study) proofNote() []string {
	withModel := slices.DeleteFunc(slices.Clone(s.Runs), func(run records.Run) bool {
		return run.Engine == ""
	})
	proved := countStatus(withModel, records.Optimal)
	if proved == 0 || proved == len(withModel) {
		return nil
	}
	return []string{fmt.Sprintf("Of the %d runs that solve a model, %d proved its optimum and %d did not.",
		len(withModel), proved, len(withModel)-proved)}
}

func collect[T, V any](items []T, value func(T) V) []V {
	values := make([]V, len(items))
	for i, item := range items {
		values[i] = value(item)
	}
	return values
}

func cost(run records.Run) float64 { return run.Cost.Float() }

// mean and least are NaN without values. Sorting makes equal samples give equal means.
func mean(values []float64) float64 {
	total := 0.0
	for _, value := range slices.Sorted(slices.Values(values)) {
		total += value
	}
	return significant(total/float64(len(values)), 15)
}

func least(values []float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	return slices.Min(values)
}

// gap is how far a cost lies above another, in percent.
func gap(cost, base float64) float64 {
	if cost == base {
		return 0
	}
	return significant(100*(cost-base)/cmp.Or(base, cost), 10)
}
