package experiments

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/twopath/twopath/configs"
)

func withSeeds(seeds string) Spec { return Spec{Seeds: Flag("seeds").One(seeds)} }

// keptSeeds has the name and the seeds of each config in a folder.
func keptSeeds(dir string) (all []string) {
	paths, _ := filepath.Glob(dir + "/*.yaml")
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		_, seeds, _ := strings.Cut(string(text), "seeds: ")
		seeds, _, _ = strings.Cut(seeds, "\n")
		all = append(all, filepath.Base(path)+" "+seeds)
	}
	return all
}

func TestAFolderKeepsEachConfigThatItsRunsNeed(t *testing.T) {
	a := Archive{Dir: t.TempDir()}
	for _, step := range []struct {
		seeds    string
		plansAll bool
		want     []string
	}{
		{"1", true, []string{"config.yaml 1"}},
		{"1-3", true, []string{"config.yaml 1-3"}},
		{"7", false, []string{"config-1.yaml 1-3", "config.yaml 7"}},
		{"7", false, []string{"config-1.yaml 1-3", "config.yaml 7"}},
	} {
		err := a.Keep(withSeeds(step.seeds), step.plansAll)
		if got := keptSeeds(a.Dir); err != nil || !slices.Equal(got, step.want) {
			t.Errorf("after the seeds %s: got %q, %v; want %q", step.seeds, got, err, step.want)
		}
	}
	merged := Archive{Dir: t.TempDir()}
	if err := merged.KeepThoseOf(a); err != nil || !slices.Equal(keptSeeds(merged.Dir), keptSeeds(a.Dir)) {
		t.Errorf("a merged folder has %q, %v", keptSeeds(merged.Dir), err)
	}
}

func TestAConfigOfTheUsersOwnOrOneThatWasReadIsNotReplaced(t *testing.T) {
	own, read := Archive{Dir: t.TempDir()}, Archive{Dir: t.TempDir()}
	_ = os.WriteFile(own.Dir+"/config.yaml", []byte("seeds: 1\n"), 0o666)
	_ = read.Keep(withSeeds("1"), true)
	read.Inputs = []string{read.Dir + "/config.yaml"}
	for _, a := range []Archive{own, read} {
		err := a.Keep(withSeeds("1-3"), true)
		if got, want := keptSeeds(a.Dir), []string{"config-1.yaml 1-3", "config.yaml 1"}; !slices.Equal(got, want) {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
}

func TestAWrittenConfigHasEveryKeyThatDecidesTheRuns(t *testing.T) {
	const experiment = `name: mine
instances: [a30-1, a30-2]
seeds: 1-3
clock: cpu
baseline: "x[time=1s]"
targets:
  a30-1: [130, 125]
  a30-2: [140]
further_iterations:
  a30-2: 7
  default: 5
reference_clock: true
report: [comparison, ttt]
variants:
  x:
    algorithm: grasp
    label: "R&D: \"x\""
    time: [1s, 2s]
  y:
    command:
      directory: /
      arguments: [run, "{solution}", "{mode}"]
    mode: [--fast, ""]
    files:
      directory: .
      names: [c.yaml]
`
	write(t, "c.yaml", experiment)
	if got, err := mustLoad(t, "c.yaml", Overrides{}).Experiments[0].Spec.Format("."); string(got) != experiment {
		t.Errorf("got %v and\n%s\nwant\n%s", err, got, experiment)
	}
}

func TestAWrittenConfigPlansTheSameRunsFromAnotherFolder(t *testing.T) {
	const mine = `instances: [{edges: data/net.csv, demands: all}]
variants: {x: {command: [sh, x.sh, "{solution}", "{b}", "{a}"], b: [1, 2], a: [3], files: [lib]}}`
	write(t, "sub/mine.yaml", mine, "sub/data/net.csv", "from,to,cost\nA,B,1\n", "sub/x.sh", "", "sub/lib/y.sh", "", "out/deep/.keep", "")
	for _, name := range append(configs.Names(), "sub/mine.yaml") {
		var o Overrides
		if name != "sub/mine.yaml" {
			o.Instances = []string{"a100-1"}
		}
		p, err := Load(name, o)
		if name == "tuned" {
			continue
		}
		if err != nil {
			t.Fatal(err)
		}
		for _, e := range p.Experiments {
			text, _ := e.Spec.Format("out/deep")
			_ = os.WriteFile("out/deep/config.yaml", text, 0o666)
			again := mustLoad(t, "out/deep/config.yaml", Overrides{}).Experiments[0]
			again.InList = e.InList
			if diff := cmp.Diff(e.Manifest(), again.Manifest()); diff != "" {
				t.Errorf("%s: %s\n%s", name, diff, text)
			}
		}
	}
}
