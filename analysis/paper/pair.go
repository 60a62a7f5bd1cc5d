package paper

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// pair is MPO and the baseline that got its time, with every view of their runs.
type pair struct {
	mpo, baseline study.Variant
	// matches have the runs as they are stored, with MPO as the variant.
	matches []study.Match
	paths   paths
	// hasProofs is true if a MIP engine took any of MPO's time.
	hasProofs bool
	// readings has one for each view that can read all the runs. The first stands for Tables 3 and
	// 4. It is never empty.
	readings []reading
	// lacking says why each of the other views cannot.
	lacking map[*View]string
}

// equalTimeBaselines returns the variants of MDM-GRASP-RC that got the time of an MPO.
func (e Experiment) equalTimeBaselines() []study.Variant {
	return lists.Filter(e.WithAlgorithm(baselineAlgorithm), func(v study.Variant) bool {
		leader, _ := e.Variant(v.Leader())
		return leader.Algorithm == mpoAlgorithm
	})
}

// newPair takes the first of those, and is nil without any. The report's other studies may have
// longer runs of the baseline.
func (e Experiment) newPair(others []*study.Study) *pair {
	baselines := e.equalTimeBaselines()
	if baselines == nil {
		return nil
	}
	p := &pair{baseline: baselines[0], lacking: map[*View]string{}}
	p.mpo, _ = e.Variant(p.baseline.Leader())
	p.matches = e.pairedMatches(p.mpo, p.baseline)
	p.paths = findPaths(others, p.baseline, p.matches)
	p.hasProofs = slices.ContainsFunc(e.RunsOf(p.mpo), hadProof)
	e.pair = p
	for _, view := range pairViews {
		if r, whyNot := e.read(view, 1, p.matches); whyNot == "" {
			p.readings = append(p.readings, r)
		} else {
			p.lacking[view] = "There is no view " + view.Phrase + ", because " + whyNot + "."
		}
	}
	return p
}

func hadProof(run *records.Run) bool { return run.ProofSeconds > 0 }

// pairedMatches returns one for each instance on which MPO and its baseline share a seed.
func (e Experiment) pairedMatches(mpo, baseline study.Variant) (matches []study.Match) {
	for _, in := range e.Instances {
		if m, _ := e.Match(in, mpo, baseline); m.Seeds != nil {
			matches = append(matches, m)
		}
	}
	return matches
}

// matchOn returns the one on an instance, or an empty one.
func matchOn(in records.Instance, matches []study.Match) study.Match {
	m, _ := lists.Find(matches, func(m study.Match) bool { return m.Instance.Name == in.Name })
	return m
}

func (p *pair) variants() []study.Variant { return []study.Variant{p.mpo, p.baseline} }

// lead returns the reading that stands for Tables 3 and 4.
func (p *pair) lead() reading { return p.readings[0] }

// measured returns the reading that every pair has.
func (p *pair) measured() reading {
	r, _ := lists.Find(p.readings, func(r reading) bool { return r.kind == measured })
	return r
}

// pairNames head the columns and legends of MPO and its baseline.
type pairNames struct{ mpo, baseline string }

// paperNames stand over the published values, and over ours unless a variant has a label.
var paperNames = pairNames{mpo: "MPO", baseline: "MDM-GRASP-RC"}

func (p *pair) names() pairNames {
	labelOr := func(v study.Variant, plain string) string {
		if v.Label == "" {
			return plain
		}
		return v.Title
	}
	return pairNames{labelOr(p.mpo, paperNames.mpo), labelOr(p.baseline, paperNames.baseline)}
}

// namesIn returns those for a figure's legend, where a label may need shortening.
func (p *pair) namesIn(f *chart.Figure) pairNames {
	names := p.names()
	return pairNames{f.Short(names.mpo, chart.InLegend), f.Short(names.baseline, chart.InLegend)}
}

// contest returns a reading as the two tables take it, with the keys of its columns after a prefix.
func (p *pair) contest(r reading, prefix string) compare.Contest {
	return compare.Contest{
		Variant:  compare.Heading{Title: p.names().mpo, Prefix: prefix + "mpo_"},
		Baseline: compare.Heading{Title: p.names().baseline, Prefix: prefix + "mdm_"},
		Matches:  r.matches,
	}
}

// hasOneStep is false of an MPO that works in rounds, as it may with a time or a target.
func (e Experiment) hasOneStep() bool {
	isTimed := func(run *records.Run) bool { return run.BudgetSeconds > 0 }
	return !e.StopsAtTargets() && !slices.ContainsFunc(e.RunsOf(e.pair.mpo), isTimed)
}

// pairNotes change the meaning of any table of the pair.
func (e Experiment) pairNotes() (notes []string) {
	pairs := lists.Collect(e.equalTimeBaselines(), func(v study.Variant) string {
		leader, _ := e.Variant(v.Leader())
		return leader.String() + " against " + v.String()
	})
	if len(pairs) > 1 {
		notes = append(notes, "This shows only "+pairs[0]+". It leaves out "+
			strings.Join(pairs[1:], ", ")+", which the reports comparison and numfix show.")
	}
	return slices.Concat(notes, e.failureNotes(), e.MixtureWarnings())
}

// failureNotes go under the tables that count wins.
func (e Experiment) failureNotes() []string {
	if study.Count(e.Runs, records.Failed) == 0 {
		return nil
	}
	return []string{"A failed run loses its seed, and the method with the larger share of them " +
		"loses the instance. The costs are those of the runs that have a solution."}
}
