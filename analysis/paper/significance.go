package paper

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render/table"
	"github.com/twopath/twopath/analysis/stats"
	report "github.com/twopath/twopath/analysis/study"
)

// headToHead has MPO as the variant.
func (p pairing) headToHead() compare.HeadToHead {
	seeds := report.Collect(p.readings, func(r reading) []float64 {
		return []float64{r.mpoCost, r.baselineCost}
	})
	return compare.HeadToHead{Instance: p.instance, Variant: p.mpo, Baseline: p.baseline, Seeds: seeds}
}

func headToHeads(pairings []pairing) []compare.HeadToHead {
	return report.Collect(pairings, pairing.headToHead)
}

// significantWins are MPO's.
func significantWins(pairings []pairing) int {
	if len(pairings) == 0 {
		return 0
	}
	mpo, _ := compare.WinsIn(headToHeads(pairings))
	return int(mpo.Significant)
}

func (s study) testsTable(v view) table.Table {
	t := table.Table{
		Name:    "table4-tests-" + v.Key,
		Caption: fmt.Sprintf("The tests behind Table 4, %s (%s).", v.Phrase, s.pairProtocol()),
	}
	t.AddColumns(compare.InstanceColumn, table.Label("better_mean", "Better mean"))
	t.AddGroup(s.names().mpo+", by seed", "mpo_", compare.TallyColumns...)
	t.AddGroup("Friedman", "friedman_",
		table.Number("statistic", "χ²"), table.Number("p", ""), table.Number("", "p"))
	t.AddGroup("Sign test", "sign_test_", table.Number("p", "Exact p"))
	for _, p := range v.pairings {
		t.AddRow(p.testCells(s.names())...)
	}
	t.Explain("Friedman's approximation is generous on so few pairs, so the exact test stands " +
		"beside it.")
	t.AddNotes(v.leftOutNote()...)
	t.AddNotes(s.otherPairsNote()...)
	t.AddNotes(s.failureNote()...)
	return t
}

func (p pairing) testCells(names pairNames) []table.Cell {
	test, seeds := p.headToHead().Test()
	shownP := table.PValue(test.P).BoldIf(test.P < compare.SeedLevel)
	if test.AllTied {
		shownP = table.Text("no difference")
	}
	return slices.Concat(
		[]table.Cell{table.Text(p.instance.Name), table.Text(p.betterMean(names))},
		compare.TallyCells(seeds),
		[]table.Cell{
			table.Fixed(test.Statistic, 2),
			table.PValue(test.P),
			shownP,
			table.PValue(stats.SignTest(seeds.Wins, seeds.Losses)),
		})
}

func (p pairing) betterMean(names pairNames) string {
	switch order := p.order(report.Mean); {
	case order < 0:
		return names.mpo
	case order > 0:
		return names.baseline
	}
	return "neither"
}
