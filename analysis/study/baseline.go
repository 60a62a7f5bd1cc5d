package study

import "github.com/twopath/twopath/internal/base/lists"

// defaultBaseline is the variant to compare with where the config names none.
const defaultBaseline = "mdm-grasp-rc"

// BaselineOf returns the variant that another is compared with, which is itself if it is the
// baseline. Of a baseline that is a sweep, it takes the variant that had v's time or budget.
func (s *Study) BaselineOf(v Variant) Variant {
	leader, follows := s.Whole.Variant(v.Leader())
	candidates := s.baselines()
	for _, suits := range []func(b Variant) bool{
		func(b Variant) bool { return b.Name == v.Name || b.Leader() == v.Name },
		func(b Variant) bool { return b.SharesBudgetWith(v.Variant) },
		func(b Variant) bool { return follows && b.SharesBudgetWith(leader) },
	} {
		if baseline, found := lists.Find(candidates, suits); found {
			return baseline
		}
	}
	return candidates[0]
}

// baselines returns the variants of the baseline's name, or else those of the default name, or
// else the first contender.
func (s *Study) baselines() []Variant {
	isNamed := func(name string) func(Variant) bool {
		return func(v Variant) bool { return name != "" && (v.Name == name || v.Family == name) }
	}
	if named := lists.Filter(s.Variants, isNamed(s.Whole.Baseline)); named != nil {
		return named
	}
	if usual := lists.Filter(s.Contenders(), isNamed(defaultBaseline)); usual != nil {
		return usual
	}
	return append(s.Contenders(), s.Variants...)[:1]
}

// Challengers returns the contenders that are not their own baseline.
func (s *Study) Challengers() []Variant {
	return lists.Filter(s.Contenders(), func(v Variant) bool { return s.BaselineOf(v).Name != v.Name })
}
