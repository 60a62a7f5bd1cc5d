package check

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// This file compares runs in which measured time had a say. A slower machine raises all their
// costs, so it looks only at each variant's gaps to its baseline, and at the verdict that they give.

// samplePair is a variant against its baseline, on the runs that the two sides share.
type samplePair struct {
	here, there compare.Comparison
	// p is the chance of gaps that differ so much between the sides, after Holm's correction.
	p float64
}

func (c *crossCheck) compareSamples() {
	for _, v := range c.variants {
		v.demandSameUseOfTime(&c.findings)
	}
	all := lists.Filter(c.samplePairs(), c.saysSomething)
	testChangesOfGaps(all)
	// A baseline is confirmed by any one of its pairs of samples, unless another differs.
	for _, r := range lists.Filter(all, samplePair.differs) {
		c.add(different, "%s against %s: %s", r.here.Variant.Name, r.here.Baseline.Name, r)
		v, baseline := c.ledgerOf(r.here.Variant.Name), c.ledgerOf(r.here.Baseline.Name)
		v.overturn("together, they give another verdict")
		baseline.settleOpen(&baseline.leftOut,
			"they depend on measured time, and a verdict on them differs")
	}
	for _, r := range all {
		if v, baseline := c.ledgerOf(r.here.Variant.Name), c.ledgerOf(r.here.Baseline.Name); !r.differs() {
			v.settleOpen(&v.agreed, fmt.Sprintf("as samples against %s, %s", baseline.Name, r))
			baseline.settleOpen(&baseline.agreed, "as samples, its gaps to "+v.Name+" agree")
		}
	}
	for _, v := range c.variants {
		v.settleOpen(&v.leftOut, "they depend on measured time, and have no gap to a baseline on "+
			"enough instances for a verdict, so they are verified only by themselves")
	}
}

func (c *crossCheck) ledgerOf(name string) *ledger {
	return c.variants[slices.IndexFunc(c.variants, func(v *ledger) bool { return v.Name == name })]
}

func (c *crossCheck) samplePairs() (all []samplePair) {
	here := compare.All(c.sharedStudy(func(p twins) side { return p.a }))
	there := compare.All(c.sharedStudy(func(p twins) side { return p.b }))
	for i := range here {
		all = append(all, samplePair{here: here[i], there: there[i]})
	}
	return all
}

// sharedStudy has one side's shared runs, under the manifest of the own side.
func (c *crossCheck) sharedStudy(sideOf func(twins) side) *study.Study {
	shared := &records.Results{}
	shared.Baseline, shared.Tunings = c.own[0].Baseline, c.own[0].Tunings
	instances := map[string]records.Instance{}
	isListed := map[records.Key]bool{}
	for _, v := range c.variants {
		shared.Variants = append(shared.Variants, v.Variant)
		for _, p := range v.pairs {
			instances[p.a.Instance] = p.a.folder.instances[p.a.Instance]
			if !isListed[p.a.Key] {
				isListed[p.a.Key] = true
				shared.Runs = append(shared.Runs, sideOf(p).Run)
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(instances)) {
		shared.Instances = append(shared.Instances, instances[name])
	}
	shared.Index()
	return study.New(shared)
}

// saysSomething is false of a pair that could not have differed, or could have for an honest
// reason: the time of a proof is the engine's and the machine's, and can turn a verdict round.
func (c *crossCheck) saysSomething(r samplePair) bool {
	v, baseline := c.ledgerOf(r.here.Variant.Name), c.ledgerOf(r.here.Baseline.Name)
	pairs := slices.Concat(v.pairs, baseline.pairs)
	hadProof := slices.ContainsFunc(pairs, func(p twins) bool {
		return p.a.hadMIPEngine() || p.b.hadMIPEngine()
	})
	enginesDiffer := slices.ContainsFunc(pairs, func(p twins) bool {
		return p.a.Engine != "" && p.b.Engine != "" && p.a.Engine != p.b.Engine
	})
	isOpen := v.open != nil || baseline.open != nil
	return couldDecide(r.here) && couldDecide(r.there) && (!hadProof || isOpen && !enginesDiffer)
}

// couldDecide is false if no costs at all could have given so few instances a verdict.
func couldDecide(c compare.Comparison) bool { return len(c.Matches) >= stats.FewestPairs(c.Tests) }

// gapsOf returns each instance's, in percent of the dearer side. One that failures decide is ±100.
func gapsOf(c compare.Comparison) map[string]float64 {
	gaps := map[string]float64{}
	for _, m := range c.Matches {
		gaps[m.Instance.Name] = min(max(m.Difference(), -100), 100)
	}
	return gaps
}

func testChangesOfGaps(all []samplePair) {
	adjusted := stats.Holm(lists.Collect(all, func(r samplePair) float64 {
		here, there := gapsOf(r.here), gapsOf(r.there)
		var changes []float64
		for _, instance := range slices.Sorted(maps.Keys(here)) {
			if other, isShared := there[instance]; isShared {
				changes = append(changes, here[instance]-other)
			}
		}
		return stats.MeanTest(changes)
	}))
	for i := range all {
		all[i].p = adjusted[i]
	}
}

// differs is true of opposite verdicts, and of one that only one side has if the gaps differ
// clearly. A result near the level comes and goes by chance, and a slower machine stretches or
// shrinks all gaps a little, so the change must be both certain and large.
func (r samplePair) differs() bool {
	const (
		certain = 0.002
		large   = 0.5
	)
	with, without := r.here, r.there
	if with.Verdict.Sign() == 0 {
		with, without = without, with
	}
	if without.Verdict.Sign() != 0 {
		return with.Verdict.Sign() != without.Verdict.Sign()
	}
	isLost := with.Verdict.Sign() != 0
	shrinkage := float64(with.Verdict.Sign()) * (meanGap(with) - meanGap(without))
	return isLost && r.p < certain && shrinkage > large*math.Abs(meanGap(with))
}

func meanGap(c compare.Comparison) float64 {
	return study.Mean(slices.Sorted(maps.Values(gapsOf(c))))
}

func (r samplePair) String() string {
	return fmt.Sprintf("the verdict is “%s” here, with a mean gap of %+.2f%%, and “%s” in the "+
		"reference, with %+.2f%%", r.here.Verdict, meanGap(r.here), r.there.Verdict, meanGap(r.there))
}
