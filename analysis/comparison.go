package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/table"
	"github.com/twopath/twopath/internal/report/stats"
)

func family(in records.Instance) string {
	if !in.Generated {
		return "files"
	}
	if name := strings.TrimRight(group(in), "0123456789"); name != "a" {
		return name
	}
	return "paper"
}

func comparison(s *study) (made section) {
	made.tables = []table.Table{costTable(s, false)}
	variants := s.contenders()
	if len(variants) > 1 {
		instances, means := s.commonMeans()
		if instances != nil {
			test := stats.Friedman(means)
			made.tables = append(made.tables, rankTable(s, instances, test))
			made.figures = slices.Concat(rankFigure(variants, len(instances), test), profileFigure(variants, means))
		}
		made.tables = append(made.tables, verdictTable(s))
		made.findings = collect(s.matches(s.Instances), s.sentence)
	}
	made.figures = append(made.figures, convergenceFigure(s, variants)...)
	return made
}

// commonMeans gives a row of mean costs for each instance, over the seeds that every variant solved.
func (s *study) commonMeans() (instances []records.Instance, means [][]float64) {
	variants := s.contenders()
	for _, in := range s.Instances {
		solvers := map[int]int{}
		for _, v := range variants {
			for _, run := range s.runs(in, v) {
				solvers[run.Seed]++
			}
		}
		row := collect(variants, func(v records.Variant) float64 {
			return mean(collect(slices.DeleteFunc(slices.Clone(s.runs(in, v)), func(run records.Run) bool { return solvers[run.Seed] < len(variants) }), cost))
		})
		if row[0] >= 0 {
			instances, means = append(instances, in), append(means, row)
		}
	}
	return instances, means
}

func verdictTable(s *study) table.Table {
	t := table.Table{
		Name: "comparison", Caption: fmt.Sprintf("Each variant against the baseline, with the instance as the unit (%s).", s.scope()),
		Columns: slices.Concat([]table.Column{label("instances", "Instances"), label("variant", "Variant"), label("baseline", "Baseline")},
			columns("", "", "wins", "Wins", "ties", "Ties", "losses", "Losses"), columns("Gap, %", "gap_", "mean_percent", "Mean", "low_percent", "95% from", "high_percent", "to"),
			columns("Wilcoxon", "wilcoxon_", "v", "V", "p", "p", "holm_p", "Holm p"), []table.Column{label("verdict", "Verdict")}),
		Notes: append([]string{"The gap is the variant's mean cost above the baseline's, so below zero is better. Holm's correction is over the variants, and the level is 0.05."}, s.mixtures()...),
	}
	sets, tooFew := [][]records.Instance{s.Instances}, false
	if families := groupBy(s.Instances, family); len(families) > 1 {
		sets = append(sets, families...)
	}
	for i, instances := range sets {
		name := "all"
		if i > 0 {
			name = family(instances[0])
		}
		for _, m := range s.matches(instances) {
			low, high := m.interval()
			t.Rows = append(t.Rows, []table.Cell{
				text(name), text(m.variant.Name), text(m.baseline.Name), whole(m.wins), whole(m.ties), whole(m.losses),
				fixed(mean(m.gaps), 3), fixed(low, 3), fixed(high, 3), exact(m.test.V), pValue(m.test.P), pValue(m.adjusted),
				boldIf(m.verdict() == "better" || m.verdict() == "worse", text(m.verdict())),
			})
			tooFew = tooFew || m.verdict() == "too few instances" || len(instances) < 6
		}
	}
	if tooFew {
		t.Notes = append(t.Notes, "Warning: the sample is too small to reach significance. One variant needs six instances on which it differs from the baseline, and more variants need more. More seeds do not help.")
	}
	if s.hasTargets() {
		t.Notes = append(t.Notes, "Warning: runs stop at a target, so their costs say little; compare their times to the target.")
	}
	return t
}

func rankTable(s *study, instances []records.Instance, test stats.FriedmanResult) table.Table {
	variants := s.contenders()
	outcome := fmt.Sprintf("χ² = %.2f on %s of freedom, p = %s", test.Statistic, plural(len(variants)-1, "degree"), pValue(test.P).Text)
	if test.AllTied {
		outcome = "no difference"
	}
	t := table.Table{
		Name: "ranks", Caption: fmt.Sprintf("Average ranks by mean cost, on the %s that every variant solved. Friedman's test: %s.", plural(len(instances), "instance"), outcome),
		Columns: slices.Concat([]table.Column{label("variant", "Variant")}, columns("", "",
			"mean_rank", "Average rank", "mean_seconds", "Mean CPU s", "failed_runs", "Failed runs", "friedman_statistic", "", "friedman_p", "")),
		Notes: []string{fmt.Sprintf("Ranks that lie over %.2f apart differ at the level 0.05, by Nemenyi's test.", stats.CriticalDifference(len(variants), len(instances), level))},
	}
	for i, v := range variants {
		var seconds []float64
		for _, in := range instances {
			seconds = append(seconds, collect(s.runs(in, v), func(run records.Run) float64 { return run.Seconds })...)
		}
		t.Rows = append(t.Rows, []table.Cell{
			text(v.Name), fixed(test.MeanRanks[i], 2), fixed(mean(seconds), 2), whole(s.count(records.Failed, v)), fixed(test.Statistic, 4), pValue(test.P),
		})
	}
	return t
}
