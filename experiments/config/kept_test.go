package config

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func loadText(t *testing.T, text string, flags Flags) *Experiment {
	t.Helper()
	path := filepath.Join(t.TempDir(), "mine.yaml")
	_ = os.WriteFile(path, []byte(text), 0o666)
	return mustLoad(t, path, flags).Experiments[0]
}

func withSeeds(t *testing.T, seeds string) *Experiment {
	return loadText(t, "{instances: a30-1, variants: {x: {algorithm: mine}}}", Flags{Seeds: seeds})
}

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
		err := a.Keep(withSeeds(t, step.seeds), step.plansAll)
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
	_ = read.Keep(withSeeds(t, "1"), true)
	read.Inputs = []string{read.Dir + "/config.yaml"}
	for _, a := range []Archive{own, read} {
		err := a.Keep(withSeeds(t, "1-3"), true)
		if got, want := keptSeeds(a.Dir), []string{"config-1.yaml 1-3", "config.yaml 1"}; !slices.Equal(got, want) {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
}

func TestAWrittenConfigHasEveryKeyThatDecidesTheRuns(t *testing.T) {
	const experiment = `name: mine
instances: [a30-1, a30-2]
seeds: 1-3
clock: work
baseline: x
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
    algorithm: mine
    label: "R&D: \"x\""
    time: [1s, 2s]
`
	const tuning = `name: mine
instances: [a30-1]
test_instances: [a30-2]
tuning_runs: 50
tuning_seed: 3
seeds: 1
clock: cpu
report: [comparison]
variants:
  x:
    command:
      directory: /
      arguments: [run, "{size}", "{mode}"]
    tune:
      size: "2..50 log"
      mode: [--fast, ""]
`
	for text, flags := range map[string]Flags{experiment: {}, tuning: {Tuning: &TuningFlags{}}} {
		if got, err := loadText(t, text, flags).Format("."); string(got) != text {
			t.Errorf("got %v and\n%s\nwant\n%s", err, got, text)
		}
	}
}
