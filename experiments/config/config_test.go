package config

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	_ "github.com/twopath/twopath/solver/mpo"
	"github.com/twopath/twopath/solver/problem"
)

// write saves files, given as name and content in turn, in a new working directory.
func write(t *testing.T, files ...string) {
	t.Chdir(t.TempDir())
	for file := range slices.Chunk(files, 2) {
		_ = os.MkdirAll(filepath.Dir(file[0]), 0o777)
		if err := os.WriteFile(file[0], []byte(file[1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func mustLoad(t *testing.T, name string, flags Flags) *Config {
	t.Helper()
	c, err := Load(name, flags)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func wantVariants(t *testing.T, e *Experiment, want ...string) {
	t.Helper()
	var got []string
	for _, v := range e.Variants {
		line := v.Name + ":"
		for _, s := range v.Settings {
			var values []string
			for _, text := range s.Values {
				values = append(values, text.Value)
			}
			line += " " + s.Key + "=" + strings.Join(values, "|")
		}
		got = append(got, line)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

const pair = `instances: [a30-1, net.csv]
seeds: 2-3
targets: [5, 9]
slurm: {time: 90s, shards: 3}
variants:
  mpo: {iterations: 10}
  mdm-grasp-rc: {same_time_as: mpo}
`

func TestKeysFillTheirFields(t *testing.T) {
	write(t, "sub/mine.yaml", pair)
	c := mustLoad(t, "sub/mine.yaml", Flags{})
	e := c.Experiments[0]
	first := Origin{"sub/mine.yaml", 1}
	targets, _ := e.Targets.For("any")
	for _, diff := range []string{
		cmp.Diff("mine mine", c.Folder+" "+e.Name),
		cmp.Diff([]Instance{{Origin: first, Name: "a30-1"}, {Origin: first, Source: problem.Source{Network: "sub/net.csv"}}},
			e.Instances),
		cmp.Diff([]int{2, 3}, e.Seeds),
		cmp.Diff([]float64{9, 5}, targets),
		cmp.Diff([]string{"comparison"}, e.Report),
		cmp.Diff(Slurm{Origin{"sub/mine.yaml", 4}, 3, 1, []string{"--time=2"}}, e.Slurm),
	} {
		if diff != "" {
			t.Error(diff)
		}
	}
}

func TestFlagsSetFieldsAndKeepTheirOrigin(t *testing.T) {
	write(t, "c.yaml", pair)
	e := mustLoad(t, "c.yaml", Flags{
		Instances: []string{"a40-1"},
		Seeds:     "9",
		Set:       []string{"Pool=3", "time=1s", "mpo.num-fix=[70, 80]", "iterations=none"},
	}).Experiments[0]
	want := []Instance{{Origin: Flag("instances"), Name: "a40-1"}}
	if !slices.Equal(e.Instances, want) || !slices.Equal(e.Seeds, []int{9}) {
		t.Error(e.Instances, e.Seeds)
	}
	wantVariants(t, e,
		"mpo: algorithm=mpo pool=3 time=1s num_fix=70|80",
		"mdm-grasp-rc: same_time_as=mpo algorithm=mdm-grasp-rc pool=3")
	if pool, _ := e.Variants[0].Setting("pool"); pool.Origin != Flag("set Pool=3") {
		t.Error(pool.Origin)
	}
}

func TestOnlyAFlagsErrorIsOneOfTheCommandLine(t *testing.T) {
	write(t, "c.yaml", pair, "bad.yaml", pair+"set: {pol: 3}")
	_, err := Load("c.yaml", Flags{Set: []string{"pol=3"}})
	if !errors.Is(err, ErrFlag) || !strings.HasPrefix(err.Error(), "--set pol=3: no variant") {
		t.Error(err)
	}
	_, err = Load("bad.yaml", Flags{})
	if err == nil || errors.Is(err, ErrFlag) || !strings.HasPrefix(err.Error(), "bad.yaml:8: ") {
		t.Error(err)
	}
}

func TestExtendsReplacesByNameAndLeavesTheFolder(t *testing.T) {
	write(t, "base.yaml", pair+"folder: taken",
		"c.yaml", "extends: base.yaml\nvariants: {grasp: , mpo: {time: 1s}}")
	c := mustLoad(t, "c.yaml", Flags{})
	wantVariants(t, c.Experiments[0],
		"mpo: time=1s algorithm=mpo",
		"mdm-grasp-rc: same_time_as=mpo algorithm=mdm-grasp-rc",
		"grasp: algorithm=grasp")
	if c.Folder != "c" {
		t.Error(c.Folder)
	}
}

func TestInAListFlagsNarrowAndMayNameAnExperiment(t *testing.T) {
	write(t, "c.yaml", `experiments:
  - {name: one, instances: [a30-1, a30-2], variants: {grasp: }}
  - {name: two, instances: [a30-3], variants: {grasp: }}`)
	c := mustLoad(t, "c.yaml", Flags{Instances: []string{"a30-2"}, Set: []string{"two.time=1s"}})
	one, two := c.Experiments[0], c.Experiments[1]
	if !c.IsList || len(one.Instances) != 1 || len(two.Instances) != 0 {
		t.Error(one.Instances, two.Instances)
	}
	wantVariants(t, one, "grasp: algorithm=grasp")
	wantVariants(t, two, "grasp: algorithm=grasp time=1s")
}

func TestAComparisonGivesBudgetsToAllAndParametersToTheVariant(t *testing.T) {
	flags := Flags{Set: []string{"pool=3", "iterations=5"}}
	c, err := Comparison{Algorithms: []string{"grasp-rc"}}.Load(flags)
	if err != nil {
		t.Fatal(err)
	}
	wantVariants(t, c.Experiments[0],
		"grasp-rc pool=3: algorithm=grasp-rc iterations=5 pool=3",
		"mdm-grasp-rc: algorithm=mdm-grasp-rc iterations=5")
}

func TestAComparedConfigGainsABaseline(t *testing.T) {
	write(t, "c.yaml", "{instances: a30-1, variants: {grasp: }}")
	c, err := Comparison{Config: "c.yaml"}.Load(Flags{})
	if err != nil {
		t.Fatal(err)
	}
	wantVariants(t, c.Experiments[0],
		"grasp: algorithm=grasp",
		"mdm-grasp-rc: same_time_as=grasp algorithm=mdm-grasp-rc")
}

func TestSlurmTakesEveryFormOfTimeAndAnyOption(t *testing.T) {
	for keys, want := range map[string]string{
		"time: 90":                         "--time=90",
		"time: '10:30'":                    "--time=10:30",
		"time: 2-12:00:30":                 "--time=2-12:00:30",
		"time: 2-12":                       "--time=2-12",
		"time: unlimited":                  "--time=UNLIMITED",
		"time: 1.5h":                       "--time=90",
		"time: 1.5":                        "needs a unit",
		"options: --hold":                  "--hold",
		"options: [-C gpu, --comment=a b]": "-C|gpu|--comment=a b",
		"options: [--nice=5, 7]":           "is no option",
		"options: [--array=1]":             "use shards",
		"options: [--quiet]":               "hides the job's ID",
		"options: [--qui]":                 "hides the job's ID",
		"options: [-HQ]":                   "hides the job's ID",
		"options: [--qos=long, -qlong]":    "--qos=long|-qlong",
		"mail-user: me":                    "[--mail-user=",
	} {
		write(t, "c.yaml", "{instances: a30-1, variants: {grasp: }, slurm: {"+keys+"}}")
		c, err := Load("c.yaml", Flags{})
		if err == nil && strings.Join(c.Experiments[0].Slurm.Flags, "|") != want {
			t.Error(keys, c.Experiments[0].Slurm.Flags)
		}
		if err != nil && !strings.Contains(err.Error(), want) {
			t.Error(keys, err)
		}
	}
}
