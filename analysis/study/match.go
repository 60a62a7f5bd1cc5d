package study

import (
	"cmp"
	"math"
	"slices"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// Match is a variant and its baseline on one instance.
type Match struct {
	Instance          records.Instance
	Variant, Baseline Side
	// Seeds has those on which the two meet, with the failed runs too. It is nil if the runs are
	// not paired.
	Seeds []Seed
}

// Seed is the runs of the two sides on one seed.
type Seed struct {
	Variant, Baseline *records.Run
	// These are the costs that the runs count with. That of a failure is infinite, and that of an
	// excused run None.
	VariantCost, BaselineCost float64
}

// BothSolved reports whether each of the two runs has a solution.
func (s Seed) BothSolved() bool { return s.Variant.Solved() && s.Baseline.Solved() }

// Order is negative if the variant wins the seed. Two failures tie, and an excused run wins, since
// it meets only the leader that failed it.
func (s Seed) Order() int { return cmp.Compare(s.VariantCost, s.BaselineCost) }

// Match sets two variants side by side on an instance, if both have run there.
func (s *Study) Match(in records.Instance, variant, baseline Variant) (m Match, bothRan bool) {
	seeds := s.pairedSeeds(in, variant, baseline)
	sides, bothRan := s.sidesOn(in, seeds, variant, baseline)
	if !bothRan {
		return Match{}, false
	}
	m = Match{Instance: in, Variant: sides[0], Baseline: sides[1]}
	for _, seed := range seeds {
		own, base := s.RunOn(in, variant, seed), s.RunOn(in, baseline, seed)
		m.Seeds = append(m.Seeds, Seed{own, base, s.costOf(own), s.costOf(base)})
	}
	return m, true
}

// Sides sets any number of variants side by side on an instance, if all have run there.
func (s *Study) Sides(in records.Instance, variants ...Variant) (sides []Side, allRan bool) {
	return s.sidesOn(in, s.pairedSeeds(in, variants...), variants...)
}

// pairedSeeds is the one rule of pairing. It returns the seeds on which all the variants have run,
// if their runs are from the same sources. The seeds of different sources mean nothing to each
// other.
func (s *Study) pairedSeeds(in records.Instance, variants ...Variant) []int {
	seeded := lists.Filter(variants, func(v Variant) bool { return !v.Once() })
	first := cell{in.Name, append(seeded, variants...)[0].Name}
	isFromElsewhere := func(v Variant) bool {
		return !slices.Equal(s.origins[cell{in.Name, v.Name}], s.origins[first])
	}
	if slices.ContainsFunc(seeded, isFromElsewhere) {
		return nil
	}
	meetsItsLeader := func(v Variant) bool {
		return slices.ContainsFunc(variants, func(other Variant) bool { return other.Name == v.Leader() })
	}
	return lists.Filter(seedsOf(s.ofCell[first]), func(seed int) bool {
		return !slices.ContainsFunc(variants, func(v Variant) bool {
			run := s.RunOn(in, v, seed)
			return run == nil || !s.isAttempt(run) && !meetsItsLeader(v)
		})
	})
}

// sidesOn takes the runs of the paired seeds, or all runs if there are no such seeds.
func (s *Study) sidesOn(
	in records.Instance, paired []int, variants ...Variant,
) (sides []Side, allRan bool) {
	isPaired := func(run *records.Run) bool {
		_, found := slices.BinarySearch(paired, run.Seed)
		return found
	}
	for _, v := range variants {
		attempts := s.Attempts(in, v)
		switch {
		case paired == nil && attempts == nil:
			return nil, false
		case paired != nil && !v.Once():
			attempts = lists.Filter(attempts, isPaired)
		}
		sides = append(sides, sideOf(attempts))
	}
	return sides, true
}

func (s *Study) costOf(run *records.Run) float64 {
	if !run.Solved() && s.isAttempt(run) {
		return math.Inf(1)
	}
	return run.Cost.Float()
}

// WithSeeds returns the match with its runs read in another way, which gave the seeds other costs.
func (m Match) WithSeeds(seeds []Seed) Match {
	m.Seeds, m.Variant.Costs, m.Baseline.Costs = seeds, nil, nil
	for _, seed := range seeds {
		if seed.Variant.Solved() {
			m.Variant.Costs = append(m.Variant.Costs, seed.VariantCost)
		}
		if seed.Baseline.Solved() {
			m.Baseline.Costs = append(m.Baseline.Costs, seed.BaselineCost)
		}
	}
	return m
}

// SolvedSeeds returns those on which both sides have a solution.
func (m Match) SolvedSeeds() []Seed { return lists.Filter(m.Seeds, Seed.BothSolved) }

// BothSolved reports whether each side has a solution.
func (m Match) BothSolved() bool { return m.Variant.Solved != nil && m.Baseline.Solved != nil }

// Order is negative if the variant has the better mean, and positive if the baseline has.
func (m Match) Order() int { return m.Variant.Compare(m.Baseline) }

// Gap returns the percentage by which the variant's mean lies above the baseline's, or None.
func (m Match) Gap() float64 { return m.Variant.Gap(m.Baseline) }

// HasGap is false where the failures decide, and where the baseline costs zero.
func (m Match) HasGap() bool { return !math.IsNaN(m.Gap()) }

// IsDecidedByFailures reports whether the costs have no say in who wins.
func (m Match) IsDecidedByFailures() bool {
	return m.Variant.FailureShare() != m.Baseline.FailureShare() || !m.BothSolved()
}

// Difference returns what a verdict's test ranks: the gap as a percentage of the dearer side.
// Swapping the two sides only changes its sign, which is not so of a percentage of the baseline. A
// loss by failures is larger than any other.
func (m Match) Difference() float64 {
	switch order := m.Order(); {
	case order == 0:
		return 0
	case m.IsDecidedByFailures():
		return math.Inf(order)
	case order > 0:
		return -Gap(m.Baseline.Mean(), m.Variant.Mean())
	}
	return Gap(m.Variant.Mean(), m.Baseline.Mean())
}

// TallyBy counts the matches that the variant wins, ties and loses by a measure of the costs.
func TallyBy(measure func(Side) float64, matches []Match) (t Tally) {
	for _, m := range matches {
		t.AddOrder(m.Variant.CompareBy(measure, m.Baseline))
	}
	return t
}
