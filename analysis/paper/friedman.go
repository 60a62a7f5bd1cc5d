package paper

import (
	"fmt"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/stats"
)

// friedmanTable has the test behind Table 4, on each instance.
func (e Experiment) friedmanTable() render.Table {
	lead, names := e.pair.lead(), e.pair.names()
	t := render.Table{
		Name: "friedman",
		Caption: fmt.Sprintf("Friedman's test over the seeds of each instance %s, with p < %g in "+
			"bold (%s).", lead.Phrase, compare.SeedLevel, e.pairProtocol()),
		Level:      render.More,
		HasPicture: true,
	}
	for _, m := range lead.matches {
		test := compare.TestSeeds(m)
		p := render.PValue(test.P).BoldIf(test.P < compare.SeedLevel)
		if test.Seeds.Ties == test.Seeds.Total() {
			p.ForPeople = "no difference"
		}
		row := t.AddRow()
		compare.AddInstance(row, m.Instance)
		row.Label("better_mean", "Better mean", render.Text(names.winner(m.Order())))
		compare.AddTally(row.Under(names.mpo+", by seed", "mpo_"), test.Seeds)
		friedman := row.Under("Friedman", "friedman_")
		friedman.Label("favours", "Favours", render.Text(names.winner(test.Favours)))
		friedman.Number("statistic", "χ²", render.Fixed(test.Statistic, 2))
		friedman.Number("p", "p", p)
		exact := stats.SignTest(test.Seeds.Wins, test.Seeds.Losses)
		row.Under("Sign test", "sign_test_").Number("p", "Exact p", render.PValue(exact))
	}
	t.AddNotes("Friedman's approximation is generous on so few seeds, so the exact test stands " +
		"beside it.")
	e.explain(&t, lead)
	return t
}

// winner takes an order, which is negative if MPO wins.
func (n pairNames) winner(order int) string {
	switch {
	case order < 0:
		return n.mpo
	case order > 0:
		return n.baseline
	}
	return "neither"
}
