package paper

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/compare"
	"github.com/twopath/twopath/internal/report/render/table"
	"github.com/twopath/twopath/internal/report/stats"
)

// paperLevel is the paper's threshold of significance.
const paperLevel = 0.03

// friedman tests the seeds of one instance. The tally is from MPO's side.
func (p pairing) friedman() (result stats.FriedmanResult, seeds report.Tally) {
	var blocks [][]float64
	for _, r := range p.readings {
		blocks = append(blocks, []float64{r.mpoCost, r.baselineCost})
		seeds.Add(r.mpoCost, r.baselineCost)
	}
	for range p.mpo.Failures {
		blocks = append(blocks, []float64{math.Inf(1), 0})
		seeds.Losses++
	}
	for range p.baseline.Failures {
		blocks = append(blocks, []float64{0, math.Inf(1)})
		seeds.Wins++
	}
	return stats.Friedman(blocks), seeds
}

// significantOutcomes counts the better means whose test is significant in the same direction.
func significantOutcomes(pairings []pairing) (significant report.Tally) {
	for _, p := range pairings {
		test, seeds := p.friedman()
		order := p.order(report.Mean)
		sameDirection := (seeds.Wins > seeds.Losses) == (order < 0)
		if test.P < paperLevel && sameDirection {
			significant.AddOrder(order)
		}
	}
	return significant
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
	t.AddNotes("Friedman's approximation is generous on so few pairs, so the exact test stands " +
		"beside it.")
	t.AddNotes(v.leftOutNote()...)
	t.AddNotes(s.otherPairsNote()...)
	t.AddNotes(s.failureNote()...)
	return t
}

func (p pairing) testCells(names pairNames) []table.Cell {
	test, seeds := p.friedman()
	shownP := table.PValue(test.P).BoldIf(test.P < paperLevel)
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
