package experiments_test

import (
	"os"
	"strings"
	"testing"

	"github.com/twopath/twopath/experiments"
	_ "github.com/twopath/twopath/solver/hubsearch"
	_ "github.com/twopath/twopath/solver/mpo"
)

func TestATuningIsCheckedBeforeAnythingRuns(t *testing.T) {
	t.Chdir(t.TempDir())
	const head = "instances: a30-1\ntest_instances: a30-2\ntuning_runs: 100\nclock: work\nvariants:\n  "
	const program = `mine: {command: [sh, "{x}", "{solution}"], tune: `
	for variant, want := range map[string]string{
		"mpo: {tune: {pool: 1..50}}":                   `:6: pool: "1" is not a whole number from 2 to 1000`,
		"mpo: {tune: {pool: 2.5..50}}":                 `:6: pool: "2.5" is not a whole number`,
		"mpo: {tune: {num_fix: 30..101}}":              `:6: num_fix: "101" is not a number from 0 to 100`,
		"mpo: {tune: {num_fix: 0.3..0.9}}":             ":6: num_fix: 0.3 is ambiguous",
		"mpo: {tune: {pool: 50..2}}":                   ":6: pool: the range 50..2 must rise",
		"mpo: {tune: {effort: 0..9 log}}":              ":6: effort: a logarithmic range must begin above zero",
		"mpo: {tune: {pool: 2-50}}":                    ":6: pool needs a range such as 2..50",
		"mpo: {tune: {pool: [5]}}":                     ":6: pool needs two choices or more",
		"mpo: {tune: {ranking: [uses, USES]}}":         `:6: ranking has the value "USES" twice`,
		"mpo: {tune: {ranking: [ratio, use]}}":         `:6: ranking: unknown value "use"`,
		"mpo: {tune: {ranking: 1..2}}":                 ":6: ranking is no number",
		"mpo: {tune: {pol: 2..5}}":                     `:6: unknown parameter "pol"`,
		"mpo: {tune: {time: 1..5}}":                    ":6: time cannot be tuned",
		"mpo: {tune: {engine: [builtin, cbc]}}":        ":6: variant mpo: the work clock cannot count",
		"mpo: {tune: pool}":                            ":6: tune needs a range or choices for each parameter",
		"mpo: {tune: {}}":                              ":6: tune needs a parameter",
		"mpo: {elite: [2, 3], tune: {pool: 2..5}}":     ":6: a tuned variant cannot be a sweep",
		"mpo: {same_time_as: x, tune: {pool: 2..5}}":   ":6: a tuned variant needs a budget of its own",
		"mpo: {once: true, tune: {pool: 2..5}}":        ":6: a variant that runs once cannot be tuned",
		"mine: {algorithm: mop, tune: {pool: 2..5}}":   `:6: unknown algorithm "mop"`,
		"hub-search: {tune: {threads: 1..4}}":          ":6: a run in an experiment has one thread",
		"mpo: {}":                                      ":1: no variant has the key tune",
		program + "{x: 1..2}}":                         ":6: variant mine: the work clock cannot count an outside",
		program + "{x: a..b}}\nx_clock: cpu":           ":6: x: the ends of a range are two plain numbers",
		program + "{x: 1..inf}}\nx_clock: cpu":         ":6: x: the ends of a range are two plain numbers",
		program + "{x: 1..99999999999}}\nx_clock: cpu": ":6: x: whole numbers can be tuned up to",
	} {
		_ = os.WriteFile("c.yaml", []byte(head+variant), 0o666)
		var flags experiments.TuningOverrides
		if strings.HasSuffix(variant, "cpu") {
			flags.Clock = "cpu"
		}
		_, err := experiments.LoadTuning("c.yaml", flags)
		if err == nil || !strings.Contains(err.Error(), "c.yaml"+want) {
			t.Errorf("%s: got %v, want %s", variant, err, want)
		}
	}
}
