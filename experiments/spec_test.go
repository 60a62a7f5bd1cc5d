package experiments

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/textio"
	_ "github.com/twopath/twopath/solver/mpo"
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

// resolved returns the experiments of a config.
func resolved(t *testing.T, name string, o Overrides) []Spec {
	t.Helper()
	spec, err := ReadSpec(name, o)
	return mustResolve(t, spec, err)
}

func mustResolve(t *testing.T, spec Spec, err error) []Spec {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	parts, err := spec.Resolve()
	if err != nil {
		t.Fatal(err)
	}
	return parts
}

func mustLoad(t *testing.T, name string, o Overrides) *Plan {
	t.Helper()
	p, err := Load(name, o)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func wantVariants(t *testing.T, spec Spec, want ...string) {
	t.Helper()
	var got []string
	for _, v := range spec.Variants {
		line := v.Name + ":"
		for _, s := range v.Settings {
			line += " " + s.Key + "=" + strings.Join(Words(s.List), "|")
		}
		got = append(got, line)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

const mpoPair = `instances: [a30-1, net.csv]
seeds: 2-3
targets: [5, 9]
slurm: {time: 90s, shards: 3}
variants:
  mpo: {iterations: 10}
  mdm-grasp-rc: {same_time_as: mpo}
`

func TestKeysFillTheirFields(t *testing.T) {
	write(t, "sub/mine.yaml", mpoPair, "sub/net.csv", "from,to,cost\nA,B,1\n", "sub/net.demands.csv", "from,to\nA,B\n")
	p := mustLoad(t, "sub/mine.yaml", Overrides{})
	e := p.Experiments[0]
	got := fmt.Sprint(p.Dir, " ", e.Name, e.Block(), e.Instances[0].Files, e.Instances[0].Targets, e.Report,
		e.Cluster.Line, e.Cluster.Shards, e.Cluster.CPUs, e.Cluster.Flags)
	const want = "results/local/mine mine{[net a30-1] [mpo mdm-grasp-rc] 2-3} [sub/net.csv sub/net.demands.csv] " +
		"[9 5] [comparison] 4 3 1 [--time=2]"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestAnOverlayLeavesNoKeyBehind(t *testing.T) {
	const all = `{name: a, folder: a, report_folder: a, instances: a, test_instances: a, tuning_runs: a, tuning_seed: a,
  seeds: a, clock: a, baseline: a, targets: a, further_iterations: a, reference_clock: a, report: a, slurm: {a: a},
  variants: {a: }, set: {a: a}, experiments: a}`
	spec, err := parseSpec(textio.Text{File: "c.yaml", Content: all})
	if err != nil {
		t.Fatal(err)
	}
	spec.Files = []string{"c.yaml"}
	for field, value := range reflect.ValueOf(spec).Fields() {
		if value.IsZero() && field.IsExported() && field.Name != "Extends" {
			t.Errorf("this test lacks the field %s", field.Name)
		}
	}
	if !reflect.DeepEqual(Spec{}.Overlay(spec), spec) || !reflect.DeepEqual(spec.Overlay(Spec{}), spec) {
		t.Error("a key is lost")
	}
}

func TestValuesStayTextAndKnowTheirLine(t *testing.T) {
	write(t, "c.yaml", "x-base: &b {x: 010, y: no, Time: 1s}\nvariants:\n  grasp:\n    <<: *b\n    y: [1.0]\n    z:\n    time: 2s\n")
	spec := resolved(t, "c.yaml", Overrides{})[0]
	wantVariants(t, spec, "grasp: y=1.0 z= time=2s x=010 algorithm=grasp")
	if lines := lists.Collect(spec.Variants[0].Settings, func(s Setting) int { return s.Line }); fmt.Sprint(lines) != "[5 6 7 1 3]" {
		t.Errorf("got the lines %v", lines)
	}
}

func TestNoLineIsPassedOver(t *testing.T) {
	const rest = "instances: a30-1\nvariants: {grasp: }\n"
	for content, want := range map[string]string{
		"seeds 1-3\n" + rest:                           "start a title with #",
		"My experiment\n":                              ":1: this is no config",
		rest + "seeds:\n":                              ":3: seeds: ",
		rest + "clock: ~\n":                            ":3: unknown clock",
		rest + "baseline: [grasp]\n":                   ":3: baseline needs one value",
		rest + "instances: a30-2\n":                    `:3: not valid YAML: mapping key "instances" already defined at line 1`,
		rest + "set: {Time: 1s, time: 2s}\n":           `:3: the key "time" is already on line 3`,
		rest + "---\nseeds: 2\n":                       ":4: a second document",
		rest + "slurm:\n\tshards: 2\n":                 "indent with spaces",
		rest + "slurm:\n\u00a0\u00a0shards: 2\n":       ":4: the line is indented with non-breaking spaces",
		rest + "x-a: &a [*a]\n":                        "contains itself",
		"experiments: [table1]\nseeds: 1\n":            ":2: this key cannot stand beside experiments",
		"instances: [{edges: a, top: }]\n" + rest[17:]: ":1: top: ",
	} {
		write(t, "c.yaml", content)
		if _, err := Load("c.yaml", Overrides{}); !strings.HasPrefix(fmt.Sprint(err), "c.yaml:") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", content, err, want)
		}
	}
}

func TestFlagsSetFieldsAndKeepTheirOrigin(t *testing.T) {
	write(t, "c.yaml", mpoPair)
	o := Overrides{
		Instances: []string{"a40-1"},
		Seeds:     "9",
		Set:       []string{"Pool=3", "time=1s", "mpo.num-fix=[70, 80]", "iterations=none"},
	}
	e := mustLoad(t, "c.yaml", o).Experiments[0]
	if in := e.Instances[0]; in.Name != "a40-1" || in.Spec.Origin != Flag("instances") || !slices.Equal(e.Seeds, []int{9}) {
		t.Error(e.Block())
	}
	wantVariants(t, *e.Spec,
		"mpo: algorithm=mpo pool=3 time=1s num_fix=70|80",
		"mdm-grasp-rc: same_time_as=mpo algorithm=mdm-grasp-rc pool=3")
	if pool, _ := e.Spec.Variants[0].Settings.Find("pool"); pool.Origin != Flag("set Pool=3") {
		t.Error(pool.Origin)
	}
}

func TestOnlyAFlagsErrorIsOneOfTheCommandLine(t *testing.T) {
	write(t, "c.yaml", mpoPair, "bad.yaml", mpoPair+"set: {pol: 3}")
	_, err := Load("c.yaml", Overrides{Set: []string{"pol=3"}})
	if !errors.Is(err, ErrOverride) || !strings.HasPrefix(err.Error(), "--set pol=3: no variant") {
		t.Error(err)
	}
	_, err = Load("bad.yaml", Overrides{})
	if err == nil || errors.Is(err, ErrOverride) || !strings.HasPrefix(err.Error(), "bad.yaml:8: ") {
		t.Error(err)
	}
}

func TestExtendsReplacesByNameAndLeavesTheFolder(t *testing.T) {
	write(t, "base.yaml", mpoPair+"folder: taken",
		"c.yaml", "extends: base.yaml\nvariants: {grasp: , mpo: {time: 1s}}")
	spec := resolved(t, "c.yaml", Overrides{})[0]
	wantVariants(t, spec,
		"mpo: time=1s algorithm=mpo",
		"mdm-grasp-rc: same_time_as=mpo algorithm=mdm-grasp-rc",
		"grasp: algorithm=grasp")
	if dir, _ := spec.ResultsDir(""); dir != "results/local/c" || len(spec.Files) != 2 {
		t.Error(dir, spec.Files)
	}
}

func TestInAListFlagsNarrowAndMayNameAnExperiment(t *testing.T) {
	write(t, "c.yaml", `experiments:
  - {name: one, instances: [a30-1, a30-2], variants: {grasp: }}
  - {name: two, instances: [a30-3], variants: {grasp: }}`)
	o := Overrides{Instances: []string{"a30-2"}, Set: []string{"two.time=1s"}}
	if all := mustLoad(t, "c.yaml", o).Experiments; len(all) != 1 || len(all[0].Instances) != 1 {
		t.Errorf("got %d experiments, and first %v", len(all), all[0].Block())
	}
	parts := resolved(t, "c.yaml", o)
	wantVariants(t, parts[0], "grasp: algorithm=grasp")
	wantVariants(t, parts[1], "grasp: algorithm=grasp time=1s")
}

func TestAComparisonGivesBudgetsToAllAndParametersToTheVariant(t *testing.T) {
	spec, err := Comparison{Algorithms: []string{"grasp-rc"}}.spec(Overrides{Set: []string{"pool=3", "iterations=5"}})
	wantVariants(t, mustResolve(t, spec, err)[0],
		"grasp-rc pool=3: algorithm=grasp-rc iterations=5 pool=3",
		"mdm-grasp-rc: algorithm=mdm-grasp-rc iterations=5")
}

func TestAComparedConfigGainsABaseline(t *testing.T) {
	write(t, "c.yaml", "{instances: a30-1, variants: {grasp: }}")
	spec, err := Comparison{Config: "c.yaml"}.spec(Overrides{})
	wantVariants(t, mustResolve(t, spec, err)[0],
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
		c, err := Load("c.yaml", Overrides{})
		if err == nil && strings.Join(c.Experiments[0].Cluster.Flags, "|") != want {
			t.Error(keys, c.Experiments[0].Cluster.Flags)
		}
		if err != nil && !strings.Contains(err.Error(), want) {
			t.Error(keys, err)
		}
	}
}
