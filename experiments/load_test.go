package experiments

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/twopath/twopath/internal/testkit/saved"
)

func ExampleLoad() {
	plan, _ := Load("table2", Overrides{Instances: []string{"a100-1"}, Seeds: "1-3"})
	fmt.Println(plan.Dir, plan.Experiments[0].Block())
	// Output: results/local/paper/table2 {[a100-1] [mpo[num_fix=70] mpo[num_fix=75] mpo[num_fix=80]] 1-3}
}

func load(t *testing.T, config []byte, o Overrides) (*Plan, error) {
	path := filepath.Join(t.TempDir(), "c.yaml")
	if err := os.WriteFile(path, config, 0o666); err != nil {
		t.Fatal(err)
	}
	return Load(path, o)
}

const clean = `instances:
  - a30-1
  - light20-2
seeds: 1-3
baseline: base
variants:
  café:
    algorithm: mpo
    num_fix:
      - 72.5
      - 80%
    time_per_node: 10ms
  base:
    algorithm: mdm-grasp-rc
    same_time_as: café
`

func TestConfigReadsHoweverSaved(t *testing.T) {
	plan, err := load(t, []byte(clean), Overrides{})
	if err != nil {
		t.Fatal(err)
	}
	want := plan.Experiments[0].Manifest()
	const variants = "café[num_fix=72.5] café[num_fix=80] base[num_fix=72.5] base[num_fix=80]"
	if got := fmt.Sprint(want.Plan); got != "[{[light20-2 a30-1] ["+variants+"] 1-3}]" {
		t.Error(got)
	}
	forms := map[string][]byte{
		"other case": []byte(strings.ReplaceAll(clean, "num_fix", "Num Fix")),
	}
	for way, save := range saved.Ways {
		forms[way] = save(clean)
	}
	for way, config := range forms {
		if plan, err := load(t, config, Overrides{}); err != nil {
			if way != "title" || !strings.Contains(err.Error(), "start a title with #") {
				t.Errorf("%s: %v", way, err)
			}
		} else if diff := cmp.Diff(want, plan.Experiments[0].Manifest()); diff != "" {
			t.Errorf("%s: %s", way, diff)
		}
	}
}

func TestConfigErrorsNameLineAndCause(t *testing.T) {
	bomb := "x-0: &a0 [x, x, x, x, x, x, x, x, x]\n"
	for i := range 12 {
		bomb += fmt.Sprintf("x-%d: &a%[1]d [%s]\n", i+1, strings.Repeat(fmt.Sprintf("*a%d, ", i), 9))
	}
	for _, c := range [][3]string{
		{"seeds:", "seds:", `:4: unknown key "seds"; did you mean "seeds"?`},
		{"1-3", "0-3", ":4: seeds: seed 0 stalls"},
		{"1-3", "1-2000000000", ":4: seeds: 1-2000000000 is over the limit"},
		{"1-3", "1-100000\nset: {pool: [2, 3]}", "over the limit of 1000000 runs"},
		{"1-3", "1-3\nSeeds: 4", `:5: the key "Seeds" is already on line 4`},
		{"algorithm: mpo", "algorithm: mop", `:8: unknown algorithm "mop"; did you mean "mpo"?`},
		{"algorithm: mpo", "algoritm: mpo", `:8: unknown key "algoritm"; did you mean "algorithm"?`},
		{"num_fix", "numfix", `did you mean "num_fix"?`},
		{"72.5", "0.8", ":10: num_fix: 0.8 is ambiguous"},
		{"72.5", "72,5", `:10: num_fix: "72,5" is ambiguous`},
		{"72.5", "80", ":7: there are two variants named"},
		{"time_per_node: 10ms", "iteration: 5",
			`:12: mpo: unknown key "iteration"; did you mean "iterations"?`},
		{"10ms", "-1s", ":12: time_per_node"},
		{"as: café", "as: cafe", `:15: same_time_as needs a variant`},
		{"as: café", "as: base", `:15: same_time_as needs a variant`},
		{"as: café", "as: café\n    time: 1s", ":15: same_time_as is the whole budget"},
		{"baseline: base", "baseline: café", ":5: the baseline is a sweep"},
		{"a30-1", "papr", `:2: no such file, not a name such as a100-1, and an unknown suite ` +
			`"papr"; did you mean "paper"?`},
		{"a30-1", "gone.txt", "gone.txt: no such file"},
		{"algorithm: mdm-grasp-rc", "command: [sh, '{solutoin}']",
			`unknown placeholder "solutoin"; did you mean "solution"?`},
		{"seeds: 1-3", "extends: c.yaml", "do they include each other?"},
		{"seeds: 1-3", "folder: ../up", ":4: folder must stay inside"},
		{"seeds: 1-3", "slurm: {partion: x}", `:4: slurm: unknown key "partion"`},
		{"seeds: 1-3", "seeds: [1", "not valid YAML"},
		{"seeds: 1-3", bomb, "excessive aliasing"},
	} {
		_, err := load(t, []byte(strings.Replace(clean, c[0], c[1], 1)), Overrides{})
		message := fmt.Sprint(err)
		if !strings.Contains(message, c[2]) || !strings.Contains(message, "c.yaml:") {
			t.Errorf("%.40s: want %s, got %v", c[1], c[2], err)
		}
	}
}
