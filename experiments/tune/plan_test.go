package tune

import (
	"crypto/sha256"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/records"
)

func load(t *testing.T, yaml string, o experiments.Overrides) (*Tuning, error) {
	t.Chdir(t.TempDir())
	_ = os.WriteFile("c.yaml", []byte(yaml), 0o666)
	_ = os.WriteFile("mine.sh", nil, 0o666)
	_ = os.WriteFile("log.txt", nil, 0o666)
	o.Out = "out"
	return Load("c.yaml", o)
}

func TestTheKeptConfigIsTheTuningItself(t *testing.T) {
	const config = `name: mine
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
      arguments: [run, "{solution}", "{size}", "{mode}"]
    tune:
      size: "2..50 log"
      mode: [--fast, ""]
`
	tuning, err := load(t, config, experiments.Overrides{})
	if err != nil {
		t.Fatal(err)
	}
	if got, err := tuning.standalone().Format("."); string(got) != config {
		t.Errorf("got %v and\n%s\nwant\n%s", err, got, config)
	}
}

func TestATuningIsCheckedBeforeAnythingRuns(t *testing.T) {
	const head = "instances: a30-1\ntest_instances: a30-2\ntuning_runs: 100\nclock: work\nvariants:\n  "
	const program = `mine: {command: [sh, "{x}", "{solution}"], tune: `
	for variant, want := range map[string]string{
		"mpo: {tune: {pool: 1..50}}":                 `:6: pool: "1" is not a whole number from 2 to 1000`,
		"mpo: {tune: {pool: 2.5..50}}":               `:6: pool: "2.5" is not a whole number`,
		"mpo: {tune: {num_fix: 30..101}}":            `:6: num_fix: "101" is not a number from 0 to 100`,
		"mpo: {tune: {num_fix: 0.3..0.9}}":           ":6: num_fix: 0.3 is ambiguous",
		"mpo: {tune: {pool: 50..2}}":                 ":6: pool: the range 50..2 must rise",
		"mpo: {tune: {effort: 0..9 log}}":            ":6: effort: a logarithmic range must begin above zero",
		"mpo: {tune: {pool: 2-50}}":                  ":6: pool needs a range such as 2..50",
		"mpo: {tune: {pool: [5]}}":                   ":6: pool needs two choices or more",
		"mpo: {tune: {ranking: [uses, USES]}}":       `:6: ranking has the value "USES" twice`,
		"mpo: {tune: {ranking: [ratio, use]}}":       `:6: ranking: unknown value "use"`,
		"mpo: {tune: {ranking: 1..2}}":               ":6: ranking is no number",
		"mpo: {tune: {pol: 2..5}}":                   `:6: unknown parameter "pol"`,
		"mpo: {tune: {time: 1..5}}":                  ":6: time cannot be tuned",
		"mpo: {tune: {engine: [builtin, cbc]}}":      ":6: variant mpo: the work clock cannot count",
		"mpo: {tune: pool}":                          ":6: tune needs a range or choices for each parameter",
		"mpo: {tune: {}}":                            ":6: tune needs a parameter",
		"mpo: {elite: [2, 3], tune: {pool: 2..5}}":   ":6: a tuned variant cannot be a sweep",
		"mpo: {same_time_as: x, tune: {pool: 2..5}}": ":6: a tuned variant needs a budget of its own",
		"mpo: {once: true, tune: {pool: 2..5}}":      ":6: a variant that runs once cannot be tuned",
		"mine: {algorithm: mop, tune: {pool: 2..5}}": `:6: unknown algorithm "mop"`,
		"mpo: {}":                                      ":1: no variant has the key tune",
		program + "{x: 1..2}}":                         ":6: variant mine: the work clock cannot count an outside",
		program + "{x: a..b}}\nx_clock: cpu":           ":6: x: the ends of a range are two plain numbers",
		program + "{x: 1..inf}}\nx_clock: cpu":         ":6: x: the ends of a range are two plain numbers",
		program + "{x: 1..99999999999}}\nx_clock: cpu": ":6: x: whole numbers can be tuned up to",
	} {
		var flags experiments.Overrides
		if strings.HasSuffix(variant, "cpu") {
			flags.Clock = "cpu"
		}
		if _, err := load(t, head+variant, flags); !strings.Contains(fmt.Sprint(err), "c.yaml"+want) {
			t.Errorf("%s: got %v, want %s", variant, err, want)
		}
	}
}

const tuningHead = "instances: a30-1\ntest_instances: a30-2\ntuning_runs: 100\nvariants:\n  "

func TestTheFirstCandidateIsAsNearToTheDefaultsAsTheRangesAllow(t *testing.T) {
	const program = `mine: {command: [mine.sh, "{x}", "{solution}"], `
	for variant, want := range map[string]string{
		"mpo: {tune: {pool: 2..50}}":                  "2..50 from 10, 0 warnings",
		"mpo: {pool: 70, tune: {pool: 2..50}}":        "2..50 from 50, 1 warnings",
		"mpo: {tune: {num_fix: 30.5..90}}":            "30.5..90 from 80, 0 warnings",
		"mpo: {tune: {ranking: [uses, frequency]}}":   "[uses, frequency] from uses, 1 warnings",
		program + "x: 0.2, tune: {x: 0..1}}":          "0..1 from 0, 1 warnings",
		program + "x: 0.2, tune: {x: 0.0..1.0}}":      "0.0..1.0 from 0.2, 0 warnings",
		program + "x: auto, tune: {x: 1..100 log}}":   "1..100 log from 1, 1 warnings",
		program + `x: "", tune: {x: ["--fast", ""]}}`: `[--fast, ""] from , 0 warnings`,
		program + "tune: {x: [a, b]}}":                "[a, b] from a, 1 warnings",
	} {
		tuning, err := load(t, tuningHead+variant, experiments.Overrides{})
		if err != nil {
			t.Fatal(variant, err)
		}
		tuned := tuning.tuned[0]
		p := tuned.Parameters[0]
		got := fmt.Sprintf("%s from %s, %d warnings", p.Space(), tuned.first.values[p.Name], len(tuned.warnings))
		if got != want {
			t.Errorf("%s: got %s, want %s", variant, got, want)
		}
	}
}

func TestATestInstanceMustBeNoTrainingInstance(t *testing.T) {
	_, err := load(t, strings.Replace(tuningHead, "a30-2", "a30-1", 1)+"mpo: {tune: {pool: 2..5}}", experiments.Overrides{})
	if want := "c.yaml:2: the test instance a30-1 is the training instance"; !strings.Contains(fmt.Sprint(err), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestTheTestHasEachWinnerAndItsDefaultsIfThoseDiffer(t *testing.T) {
	const variant = `mine: {command: [mine.sh, "{x}", "{solution}"], x: a, tune: {x: [a, ""]}}`
	for winner, want := range map[string]string{
		"a": "mine (tuned) x=a; ",
		"":  "mine (tuned) x=; mine (default) x=a; ",
	} {
		tuning, err := load(t, tuningHead+variant, experiments.Overrides{})
		if err != nil {
			t.Fatal(err)
		}
		tuning.tuned[0].Outcome = &records.TuningOutcome{Winner: map[string]string{"x": winner}}
		test, err := tuning.test()
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		for _, v := range test.Experiments[0].Variants {
			got += v.Label + " x=" + v.Params["x"] + "; "
		}
		if got != want || test.Experiments[0].Instances[0].Name != "a30-2" {
			t.Errorf("with the winner %q, got %s, want %s on a30-2", winner, got, want)
		}
		_ = os.Mkdir("out", 0o777)
		_ = tuning.writeWinners()
		if p, err := experiments.Load(tuning.WinnersFile(), experiments.Overrides{}); err != nil || p.Experiments[0].Variants[0].Params["x"] != winner {
			t.Errorf("the config of the winners does not give %q: %v", winner, err)
		}
	}
}

func TestACandidateKeepsTheCodeOfTheStartAndLeavesOtherFilesToTheFirst(t *testing.T) {
	tuning, err := load(t, tuningHead+`mine: {command: [mine.sh, log.txt, "{x}", "{solution}"], tune: {x: 1..9}}`, experiments.Overrides{})
	if err != nil {
		t.Fatal(err)
	}
	_ = os.WriteFile("mine.sh", []byte("changed"), 0o666)
	c, err := tuning.tuned[0].candidate(map[string]string{"x": "5"})
	if got, want := fmt.Sprint(c.Name, c.Files, err), fmt.Sprintf("mine[x=5]map[mine.sh:%x] <nil>", sha256.Sum256(nil)); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if err := tuning.markRedone([]string{"mine"}); err != nil || fmt.Sprint(tuning.redone) != "[mine mine-default]" {
		t.Errorf("--redo mine gave %v and %v, want its defaults too", tuning.redone, err)
	}
	if err := tuning.markRedone([]string{"mone"}); !strings.Contains(fmt.Sprint(err), `"mine"`) {
		t.Errorf("--redo mone gave %v, want a suggestion", err)
	}
}
