package experiments

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/twopath/twopath/configs"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
	_ "github.com/twopath/twopath/solver/feedback"
	_ "github.com/twopath/twopath/solver/hubsearch"
)

// own is a user's method that declares all that it can.
type own struct{ solver.Algorithm }

func (own) BuildsOn() string { return "own search" }

func (own) Estimate(size solver.Size, _ solver.Budget) solver.Estimate {
	return solver.Estimate{Likely: float64(size.Nodes) / 6, Worst: 15}
}

type ownSearch struct{ solver.Algorithm }

func (ownSearch) SearchKey() string { return "own search" }

func init() {
	solver.Register("own", "", func(p *solver.Params) solver.Algorithm {
		p.Int("n", 1, 1, 9, "")
		return own{}
	})
	solver.Register("timed", "", func(p *solver.Params) solver.Algorithm {
		p.Int("time", 1, 1, 9, "")
		return own{}
	})
	solver.Register("own-search", "", func(*solver.Params) solver.Algorithm { return ownSearch{} })
}

func planOf(t *testing.T, yaml string) (*Plan, error) {
	path := filepath.Join(t.TempDir(), "c.yaml")
	if err := os.WriteFile(path, []byte(yaml), 0o666); err != nil {
		t.Fatal(err)
	}
	return Load(path, Overrides{})
}

func experimentOf(t *testing.T, yaml string) *Experiment {
	t.Helper()
	p, err := planOf(t, yaml)
	if err != nil {
		t.Fatal(err)
	}
	return p.Experiments[0]
}

func TestASweepHasEveryCombinationAndAFollowerForEach(t *testing.T) {
	e := experimentOf(t, `
instances: a30-1
variants:
  base: {algorithm: grasp, same_time_as: mpo}
  mpo: {pool: [2, 3], num_fix: [70%, 80]}`)
	var want []string
	for _, family := range []string{"mpo", "base"} {
		for _, labels := range []string{
			"2 num_fix=70", "2 num_fix=80", "3 num_fix=70", "3 num_fix=80",
		} {
			want = append(want, family+"[pool="+labels+"]")
		}
	}
	if got := e.Block().Variants; !slices.Equal(got, want) {
		t.Fatal(got)
	}
	for i, follower := range e.Variants[4:] {
		if follower.Follows != e.Variants[i] || follower.Leader() != want[i] {
			t.Errorf("%s follows %s", follower.Name, follower.Leader())
		}
	}
}

func TestBudgetsMeetTheirInstancesSmallestFirst(t *testing.T) {
	e := experimentOf(t, `
instances: [a40-1, a30-1]
seeds: 1
targets: {a30-1: [7, 5], a40-1: 9}
variants: {grasp: {time_per_node: 1s}}`)
	first := e.Units(Whole)[0]
	if b := first.Budget(e.Variants[0]); b.Time != 30*time.Second || *b.Target != 5 {
		t.Errorf("%s: %+v", first.Instance.Name, b)
	}
}

func TestAForecastCountsASharedSearchOnce(t *testing.T) {
	likely := func(variants string) float64 {
		p := newPlan(t, "{instances: a200-1, seeds: 1, variants: {"+variants+"}}")
		return p.Experiments[0].Units(Shard{Index: 1, Count: 1}).Estimate().Likely
	}
	search := likely("mdm-grasp-rc: {iterations: 500}")
	leader := likely("mpo: {iterations: 500}")
	for follower, want := range map[string]float64{"mdm-grasp-rc": 2*leader - search, "grasp": 2 * leader} {
		got := likely("mpo: {iterations: 500}, " + follower + ": {same_time_as: mpo}")
		if math.Abs(got-want) > search/100 {
			t.Errorf("with %s: got %g, want %g", follower, got, want)
		}
	}
}

func TestAUsersMethodSharesItsSearchAndGivesItsEstimate(t *testing.T) {
	e := experimentOf(t, `
instances: a30-1
seeds: 1
variants:
  own: {n: [1, 2]}
  own-search: {same_time_as: "own[n=1]"}
  other: {algorithm: mdm-grasp-rc, same_time_as: "own[n=1]"}`)
	units := e.Units(Whole)
	if len(units) != 1 || math.Round(units.Estimate().Likely) != 4*5 || math.Round(units.Estimate().Worst) != 4*15 {
		t.Errorf("%d units, %+v", len(units), units.Estimate())
	}
}

func TestShardsPartitionThePlanAndKeepPairsTogether(t *testing.T) {
	e := experimentOf(t, `
instances: [a30-1, a30-2, a30-3]
variants:
  mpo: {num_fix: [70, 80]}
  mdm-grasp-rc: {same_time_as: mpo}
  star: {once: true}
  grasp:`)
	rapid.Check(t, func(t *rapid.T) {
		e.Seeds = rapid.SliceOfNDistinct(rapid.IntRange(1, 20), 1, 8, rapid.ID).Draw(t, "seeds")
		slices.Sort(e.Seeds)
		count := rapid.IntRange(1, 40).Draw(t, "shards")
		var dealt []records.Key
		for index := 1; index <= count; index++ {
			for _, u := range e.Units(Shard{index, count}) {
				for i, v := range u.Variants {
					dealt = append(dealt, u.Key(v))
					if v.Follows != nil && !slices.Contains(u.Variants[:i], v.Follows) {
						t.Fatalf("%s is not after its leader", u.Key(v))
					}
				}
			}
		}
		planned := new(e.Manifest()).Planned()
		slices.SortFunc(planned, records.Key.Compare)
		slices.SortFunc(dealt, records.Key.Compare)
		if !slices.Equal(dealt, planned) || len(planned) != 3*(5*len(e.Seeds)+1) {
			t.Fatalf("the shards have %d runs, and the plan %d", len(dealt), len(planned))
		}
	})
}

func TestParseShard(t *testing.T) {
	if got, err := ParseShard("2/3"); err != nil || got != (Shard{2, 3}) {
		t.Error(got, err)
	}
	for _, text := range []string{"0/3", "4/3", "2", "a/b"} {
		if got, err := ParseShard(text); err == nil {
			t.Errorf("%q reads as %v", text, got)
		}
	}
}

func FuzzConfig(f *testing.F) {
	f.Add(`
x-a: &a {time: 1s}
instances: a30-1
slurm: {time: 2h}
variants:
  x: {<<: *a, command: [sh, {solution}, '{p}'], p: [1, 2]}`)
	for _, name := range configs.Names() {
		data, _ := configs.Read(name)
		f.Add(strings.ReplaceAll(string(data), "/", ""))
	}
	f.Fuzz(func(t *testing.T, yaml string) {
		// A path could lead out of the test's own files.
		if strings.ContainsAny(yaml, `/\!`) {
			return
		}
		// Large instances take long to generate.
		if regexp.MustCompile(`[a-z]\d{3}|paper|harder|sparse|light|wide|regional`).MatchString(yaml) {
			yaml = regexp.MustCompile(`(?m)instances:.*$`).ReplaceAllString(yaml, "instances: a30-1")
		}
		p, err := planOf(t, yaml)
		if err != nil && !strings.Contains(err.Error(), ".yaml") {
			t.Fatalf("an error without its file: %v", err)
		}
		if err == nil && len(p.Experiments[0].Variants) == 0 {
			t.Fatal("an empty plan")
		}
	})
}

func TestAFlawedConfigIsRefusedAtItsLine(t *testing.T) {
	const head = "instances: a30-1\nvariants:\n  "
	for variants, want := range map[string]string{
		"mpo: {pool: 1}":                              `:3: pool: "1" is not`,
		"mpo: {pol: 2}":                               `:3: mpo: unknown key "pol"`,
		"mpo: {clock: work}":                          ":3: all variants have one clock",
		"mpo: {time: 1,5s}":                           ":3: 5s needs one value; a comma ends a value here",
		`mpo: {ranking: ""}`:                          ":3: ranking needs one value",
		"own: {time: 1s, algorithm: timed}":           ":3: time is a key of every variant, and also a parameter",
		"mpo: {pool: []}":                             ":3: pool is an empty list",
		"mpo: {same_time_as: x}":                      ":3: same_time_as needs a variant with a budget of its own",
		`x: {command: [x, "{solution}", "{y}"], y: }`: ":3: y needs one value",
		`x: {command: [x, "{solution}", "{target}"]}`: ":3: the command has {target}, but there is no target",
		"mpo: {time: [1s, 2s]}\n  grasp: {time: 3s}\nbaseline: mpo": ":5: the baseline is a sweep",
		"mpo: {pool: [2, 3]}\nbaseline: mpo":                        ":4: the baseline is a sweep",
		"mpo: {once: true}\n  grasp: {same_time_as: mpo}":           ":4: same_time_as cannot follow a variant that runs once",
	} {
		if _, err := planOf(t, head+variants); !strings.Contains(fmt.Sprint(err), "c.yaml"+want) {
			t.Errorf("%s: got %v, want %s", variants, err, want)
		}
	}
}

func TestWhatIsLeftOfTheUnits(t *testing.T) {
	e := experimentOf(t, "{instances: [a30-1, a30-2], seeds: 1-2, variants: {mpo: , grasp: {same_time_as: mpo}}}")
	left := e.Units(Whole).Without(func(key records.Key) bool {
		return key.Variant == "mpo" || key.Instance == "a30-1" && key.Seed == 1
	})
	batches := left.ByInstance()
	got := fmt.Sprint(left.Runs(), len(batches), len(batches[0]), left.Has(e.Variants[0]), left.Has(e.Variants[1]))
	if want := "3 2 1 false true"; got != want {
		t.Errorf("runs, instances, units of the first, and who is left: got %s, want %s", got, want)
	}
}

func TestEachVersionOfAComparedVariantHasItsOwnFolder(t *testing.T) {
	write(t, "mine.sh", "", "log.txt", "")
	folder := func() string {
		p, err := Comparison{Command: []string{"sh", "mine.sh", "log.txt", "{solution}"}}.Plan(Overrides{Instances: []string{"a30-1"}})
		if err != nil {
			t.Fatal(err)
		}
		return p.Dir
	}
	first := folder()
	_ = os.WriteFile("log.txt", []byte("more"), 0o666)
	if folder() != first {
		t.Error("a changed log moves the folder")
	}
	_ = os.WriteFile("mine.sh", []byte("more"), 0o666)
	if folder() == first {
		t.Error("a changed script keeps its folder")
	}
}
