package check

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// heldAgainst gives what check prints, and then the last line of a run.
func heldAgainst(own []*folder, others ...*folder) (printed string, stand bool) {
	paired, _ := pairUp(own, others)
	all := crossChecks{each: paired}
	for _, c := range paired {
		c.compare()
	}
	all.demandSharedRuns()
	words, stand := conclusion(all.findings())
	return fmt.Sprint(all.findings(), words, all.inOneLine()), stand
}

// folderOf has one run of each variant, which the change may alter.
func folderOf(change change, variants ...string) *folder {
	var all []records.Variant
	var runs []records.Run
	for _, words := range variants {
		all = append(all, variantOf(words))
		runs = append(runs, runOf(variantOf(words).Name, change))
	}
	return invented("", all, runs...)
}

func TestEachVariantIsConfirmedDifferentOrNotCompared(t *testing.T) {
	const star, grasp, other = "star once=true", "grasp iterations=100", "grasp iterations=100 pool=3"
	seed2 := func(r *records.Run) { r.Seed = 2 }
	dearer := func(r *records.Run) { r.Cost = "91" }
	failed := func(r *records.Run) { r.Cost, r.Status = "", records.Failed }
	noStar := func(r *records.Run) { r.Cost, r.Status = "", records.NoSolution }
	raced := func(cost records.Amount, iterations int) change {
		return both(withStep, func(r *records.Run) { r.Trace[2].Cost, r.Cost, r.Iterations = cost, cost, iterations })
	}
	one := func(f *folder) []*folder { return []*folder{f} }
	for _, c := range []struct {
		tried       string
		own, theirs []*folder
		stands      bool
		want        []string
	}{
		{"equal folders", one(folderOf(nil, grasp, star)), one(folderOf(nil, grasp, star)), true, []string{
			"confirmed     grasp: confirmed in 1 of 1 run: the two are equal", "The results stand.", "!not compared",
			"confirm the committed ones in the 2 runs that they share (grasp: 1 confirmed; star: 1 confirmed)"}},
		{"another cost", one(folderOf(dearer, grasp)), one(folderOf(nil, grasp)), false, []string{
			"grasp: different in 1 of 1 run", "do not stand: 1 difference.", "!confirmed", "!revision",
			"do not confirm the committed ones: 1 difference (grasp: 1 different)"}},
		{"another revision", one(folderOf(both(dearer, func(r *records.Run) { r.Revision = "2" }), grasp)), one(folderOf(nil, grasp)),
			false, []string{"the two are from revision 2 and revision 1"}},
		{"only the star", one(folderOf(nil, other, star)), one(folderOf(nil, grasp, star)), false, []string{
			"NOT COMPARED  grasp: not compared in 1 of 1 run: the two folders differ in the setting pool of grasp",
			"share only variants that run once", "too little could be compared (grasp: 1 not compared; star: 1 confirmed)"}},
		{"one of two variants", one(folderOf(nil, other, "grasp-rc")), one(folderOf(nil, grasp, "grasp-rc")), false, []string{
			"NOT COMPARED  grasp", "grasp-rc: confirmed", "do not confirm the committed ones: too little"}},
		{"a variant of its own", one(folderOf(nil, grasp, "grasp-rc")), one(folderOf(nil, grasp)), true, []string{
			"not compared  grasp-rc: not compared in 1 of 1 run: the reference has no such run", "in the 1 run that they share"}},
		{"another star", one(folderOf(nil, grasp, star+" x=1")), one(folderOf(nil, grasp, star)), true, []string{"not compared  star"}},
		{"nothing but stars", one(folderOf(noStar, star)), one(folderOf(noStar, star)), true, []string{
			"neither has a solution", "confirms nothing by itself", "do not confirm"}},
		{"other seeds", one(folderOf(seed2, grasp)), one(folderOf(nil, grasp)), false, []string{"The two share no run", "cannot confirm them"}},
		{"two failures", one(folderOf(failed, grasp)), one(folderOf(failed, grasp)), true, []string{"both failed", "do not confirm"}},
		{"shards", []*folder{folderOf(nil, grasp), folderOf(seed2, grasp)},
			[]*folder{folderOf(nil, grasp), folderOf(both(seed2, dearer), grasp)}, false,
			[]string{"grasp: equal in 1 of 2 runs", "seed 2: the cost is 90 here", "(grasp: 1 confirmed, 1 different)"}},
		{"two references", one(folderOf(nil, grasp)), []*folder{folderOf(nil, grasp), folderOf(dearer, grasp)}, false, nil},
		{"no gap", one(folderOf(both(timed, dearer), "dm-grasp-rc time=1s")), one(folderOf(timed, "dm-grasp-rc time=1s")), true,
			[]string{"have no gap to a baseline", "!confirmed", "do not confirm"}},
		{"no gap for one of two", one(folderOf(timed, "dm-grasp-rc time=1s", "grasp")), one(folderOf(timed, "dm-grasp-rc time=1s", "grasp")),
			true, []string{"in 1 of the 2 runs that they share"}},
		{"a side that used no time", one(folderOf(func(r *records.Run) { timed(r); r.Seconds = 0.09 }, "unknown")), one(folderOf(timed, "unknown")),
			false, []string{"used up to 9% of their time here, and up to 100% in the reference", "unknown: different"}},
		{"a longer budget that one side left unused", one(folderOf(func(r *records.Run) { r.BudgetSeconds = 20 }, "unknown")),
			one(folderOf(func(r *records.Run) { r.BudgetSeconds, r.Seconds = 20, 19 }, "unknown")), false, []string{"5% of their time here, and up to 95%"}},
		{"a faster machine", one(folderOf(timed, "unknown")), one(folderOf(func(r *records.Run) { timed(r); r.Seconds = 0.1 }, "unknown")), true, nil},
		{"the same proof", one(folderOf(proved(records.Optimal, "85"), "mpo engine=cbc")), one(folderOf(proved(records.Optimal, "85"), "mpo solver_time=9s")),
			true, []string{"the same proved optimum"}},
		{"races that agree", one(folderOf(raced("85", 100), "mpo target=5")), one(folderOf(raced("85", 100), "mpo target=5")), true, []string{"walk the same path"}},
		{"a race that is stopped in a model", one(folderOf(raced("86", 100), "mpo target=5")), one(folderOf(raced("85", 200), "mpo target=5")),
			true, []string{"walk the same path"}},
		{"races that part", one(folderOf(raced("86", 101), "mpo target=5")), one(folderOf(raced("85", 200), "mpo target=5")), true, []string{"!confirmed"}},
	} {
		got, stands := heldAgainst(c.own, c.theirs...)
		if stands != c.stands {
			t.Errorf("%s: got\n%s\nand want it to stand: %v", c.tried, got, c.stands)
		}
		wantWords(t, c.tried, got, c.want...)
	}
}

func TestWhichTermsMustBeTheSame(t *testing.T) {
	withTarget := func(f *folder) { f.instances["net"] = records.Instance{Targets: []float64{5}} }
	onWork := func(f *folder) { f.variants["mpo"] = newVariant(records.Variant{Algorithm: "mpo", OnWorkClock: true}) }
	for _, c := range []struct {
		own, theirs string
		change      func(own, theirs *folder)
		want        string
	}{
		{"mpo engine=cbc solver_time=1s", "mpo", nil, ""},
		{"mpo time=1s", "mpo time=2s", nil, "the two folders differ in the setting time of mpo"},
		{"mpo time=1s", "mpo time=2s", func(a, b *folder) { withTarget(a); withTarget(b) }, ""},
		{"mpo time=1s iterations=9", "mpo time=1s", func(a, b *folder) { withTarget(a); withTarget(b) }, ""},
		{"mpo iterations=9", "mpo time=1s", func(a, b *folder) { withTarget(a); withTarget(b) }, "the two folders differ in the setting iterations of mpo"},
		{"mpo", "mpo", func(a, _ *folder) { withTarget(a) }, "the targets differ"},
		{"mpo", "mpo", func(a, _ *folder) { onWork(a) }, "the two folders differ in the clock of mpo"},
		{"mpo", "mpo", func(a, _ *folder) { a.variants["mpo"] = newVariant(variantOf("grasp")) }, "the two folders differ in the method of mpo"},
		{"mpo", "mpo", func(a, _ *folder) { a.instances["net"] = records.Instance{SHA256: "x"} }, "the instances differ"},
		{"mpo same_time_as=grasp", "mpo same_time_as=grasp", func(a, b *folder) {
			a.variants["grasp"], b.variants["grasp"] = newVariant(variantOf("grasp")), newVariant(variantOf("grasp time=1s"))
		}, "the two folders differ in the setting time of grasp"},
	} {
		own, theirs := folderOf(nil, c.own), folderOf(nil, c.theirs)
		if c.change != nil {
			c.change(own, theirs)
		}
		if got := whyNotComparable(own.sideOf(own.Runs[0]), theirs.sideOf(theirs.Runs[0])); got != c.want {
			t.Errorf("%s and %s: got %q, want %q", c.own, c.theirs, got, c.want)
		}
	}
}

func TestAnotherScriptOrInstanceIsNamed(t *testing.T) {
	withFiles := func(checksum, log string) *folder {
		v := variantOf("unknown")
		v.Files = map[string]string{"mine.sh": checksum, "same.sh": "x", "log": log}
		f := invented("", []records.Variant{v}, runOf("unknown"))
		f.Instances[0].SHA256 = checksum
		return newFolder(f.Results)
	}
	got, _ := heldAgainst([]*folder{withFiles("a", "x")}, withFiles("b", records.OutputFile))
	wantWords(t, "other checksums", got, "unknown: mine.sh has another checksum", "net: the instance has the checksum a here, and b")
}

// sample is two outside programs. The baseline costs a million times the slowness, and the other
// lies each gap, in percent, above it.
func sample(slowness float64, gaps []float64, changes ...change) *folder {
	var runs []records.Run
	for i, gap := range gaps {
		for name, factor := range map[string]float64{"base": 1, "mine": 1 + gap/100} {
			runs = append(runs, runOf(name, append(changes, timed, func(r *records.Run) {
				r.Instance, r.Cost = fmt.Sprint("net", i), studies.Cost(int(1e6*slowness*factor))
			})...))
		}
	}
	return invented("", []records.Variant{variantOf("base"), variantOf("mine")}, runs...)
}

func TestSamplesDifferIfAVerdictTurnsOrIsClearlyLost(t *testing.T) {
	better := []float64{-1, -1.1, -1.2, -1.3, -0.9, -0.8, -0.7, -1.05}
	worse := []float64{0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08}
	level := []float64{0.1, -0.11, 0.12, -0.13, 0.14, -0.15, 0.16, -0.17}
	noisy := []float64{3, -3.1, 3.2, -3.3, 3.4, -3.5, 3.6, -3.7}
	// The second lie a steady 0.42 above the first, which is about a third of their mean.
	spread := []float64{-0.1, -0.2, -0.3, -2, -2.1, -2.2, -2.3, -0.15}
	shifted := []float64{0.31, 0.22, 0.13, -1.58, -1.67, -1.79, -1.88, 0.28}
	withEngine := func(name string) change { return func(r *records.Run) { r.Engine = name } }
	for _, c := range []struct {
		tried       string
		own, theirs *folder
		want        string
	}{
		{"a slower machine", sample(1.2, better), sample(1, better), "mine: confirmed in 8 of 8 runs: as samples against base, the verdict is “better” here"},
		{"opposite verdicts", sample(1, worse), sample(1, better), "mine against base: the verdict is “worse” here, with a mean gap of +0.04%, and “better”"},
		{"a lost verdict", sample(1, level), sample(1, better), "mine: different in 8 of 8 runs"},
		{"one lost by a steady shift", sample(1, []float64{0.34, 0.24, 0.14, 0.04, -0.06, -0.16, -0.26, -0.36}),
			sample(1, []float64{-0.1, -0.2, -0.3, -0.4, -0.5, -0.6, -0.7, -0.8}), "mine: different"},
		{"a new verdict", sample(1, better), sample(1, level), "base: not compared in 8 of 8 runs"},
		{"one lost in noise", sample(1, noisy), sample(1, better), "base: confirmed in 8 of 8 runs"},
		{"one lost to a small shift", sample(1, shifted), sample(1, spread), "mine: confirmed"},
		{"no verdict on either side", sample(1, level), sample(1, noisy), "mine: confirmed"},
		{"too few instances", sample(1, worse[:5]), sample(1, better[:5]), "mine: not compared in 5 of 5 runs"},
		{"the same engine", sample(1, worse, withEngine("cbc")), sample(1, better, withEngine("cbc")), "mine: different"},
		{"another engine", sample(1, worse, withEngine("cbc")), sample(1, better, withEngine("highs")), "mine: not compared"},
	} {
		got, _ := heldAgainst([]*folder{c.own}, c.theirs)
		wantWords(t, c.tried, got, c.want)
	}
}

// A slower machine raises all costs, and makes the variant's lead up to a third larger or smaller.
// The leads go from none to clear, through those whose verdict comes and goes by chance.
func TestAnHonestRerunOnASlowerMachinePasses99TimesIn100(t *testing.T) {
	reruns := 300
	if testing.Short() {
		reruns = 5
	}
	random := rand.New(rand.NewPCG(1, 1))
	for _, instances := range []int{6, 10, 25} {
		for _, lead := range []float64{0, 0.1, 0.2, 0.4, 1} {
			rejected := 0
			for range reruns {
				first, second := make([]float64, instances), make([]float64, instances)
				stretch := 2.0/3 + 2*random.Float64()/3
				for i := range first {
					gap := -lead + 0.2*random.NormFloat64()
					first[i], second[i] = gap+0.2*random.NormFloat64(), stretch*gap+0.2*random.NormFloat64()
				}
				if _, stands := heldAgainst([]*folder{sample(1.1, second)}, sample(1, first)); !stands {
					rejected++
				}
			}
			t.Logf("%d instances, a lead of %g%%: %d of %d rejected", instances, lead, rejected, reruns)
			if rejected*100 > reruns {
				t.Errorf("%d instances, a lead of %g%%: %d of %d honest reruns were rejected", instances, lead, rejected, reruns)
			}
		}
	}
}

func TestFoldersPairUpByExperimentUnlessEachSideHasOne(t *testing.T) {
	named := func(names string) (folders []*folder) {
		for _, name := range strings.Fields(names) {
			f := folderOf(nil, "grasp")
			f.Name, f.Dir = name, name
			folders = append(folders, f)
		}
		return folders
	}
	for _, c := range []struct{ own, theirs, want string }{
		{"a", "b", "[a][b] and []"},
		{"a", "b c", " and [a]"},
		{"a c", "b", " and [a c]"},
		{"a a-short c", "b a a", "[a a-short][a a] and [c]"},
	} {
		paired, unpaired := pairUp(named(c.own), named(c.theirs))
		got := ""
		for _, c := range paired {
			got += fmt.Sprintf("%v%v", dirsOf(c.own), dirsOf(c.theirs))
		}
		if got += fmt.Sprint(" and ", dirsOf(unpaired)); got != c.want {
			t.Errorf("%s against %s: got %s, want %s", c.own, c.theirs, got, c.want)
		}
	}
}

func TestAnExperimentThatWeHaveNotCommittedIsNotConfirmed(t *testing.T) {
	dir := stored(t, "{instances: light20-1, seeds: 1, variants: {grasp: {iterations: 1}}}", experiments.Options{})
	got, stand := checked(t, dir, Options{Against: Committed})
	wantWords(t, "another experiment", got, "the reference has no experiment named")
	if stand {
		t.Error(got)
	}
}
