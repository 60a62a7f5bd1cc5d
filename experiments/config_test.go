package experiments

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/twopath/twopath/configs"
	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/internal/config/yamltree"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testinstance/saved"
	_ "github.com/twopath/twopath/solver/feedback"
	_ "github.com/twopath/twopath/solver/hubsearch"
)

func ExampleLoad() {
	plan, _ := Load("table2", Overrides{Instances: []string{"a100-1"}, Seeds: "1-3"})
	fmt.Println(plan.Parts())
	// Output: [{results/local/paper/table2 [a100-1] [mpo[num_fix=70] mpo[num_fix=75] mpo[num_fix=80]] [1 2 3] [table2]}]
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

func TestEmbeddedConfigsLoad(t *testing.T) {
	for _, name := range configs.Names() {
		if _, err := Load(name, Overrides{Instances: []string{"a100-1"}}); err != nil {
			t.Error(err)
		}
	}
}

func TestConfigReadsHoweverSaved(t *testing.T) {
	plan, err := load(t, []byte(clean), Overrides{})
	if err != nil {
		t.Fatal(err)
	}
	want := plan.parts[0].manifest()
	if got := fmt.Sprint(want.Plan); got != "[{[light20-2 a30-1] [café[num_fix=72.5] café[num_fix=80] base[num_fix=72.5] base[num_fix=80]] 1-3}]" {
		t.Error(got)
	}
	forms := map[string][]byte{"one tab": []byte(strings.Replace(clean, "    algorithm: mpo", "\talgorithm: mpo", 1)), "tab indentation": []byte(strings.ReplaceAll(clean, "  ", "\t")), "other case": []byte(strings.ReplaceAll(clean, "num_fix", "Num Fix"))}
	for way, save := range saved.Ways {
		forms[way] = save(clean)
	}
	for way, config := range forms {
		if plan, err := load(t, config, Overrides{}); err != nil {
			t.Errorf("%s: %v", way, err)
		} else if diff := cmp.Diff(want, plan.parts[0].manifest()); diff != "" {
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
		{"time_per_node: 10ms", "iteration: 5", `:12: mpo: unknown key "iteration"; did you mean "iterations"?`},
		{"10ms", "-1s", ":12: time_per_node"},
		{"as: café", "as: cafe", `:15: same_time_as needs a variant`},
		{"as: café", "as: base", `:15: same_time_as needs a variant`},
		{"as: café", "as: café\n    time: 1s", ":15: same_time_as is the whole budget"},
		{"baseline: base", "baseline: café", ":5: the baseline is a sweep"},
		{"a30-1", "papr", `:2: no such file, not a name such as a100-1, and an unknown suite "papr"; did you mean "paper"?`},
		{"a30-1", "gone.txt", "gone.txt: no such file"},
		{"algorithm: mdm-grasp-rc", "command: [sh, '{solutoin}']", `unknown placeholder "solutoin"; did you mean "solution"?`},
		{"algorithm: mdm-grasp-rc", "algorithm: hub-search\n    threads: 2", "has one thread"},
		{"seeds: 1-3", "extends: c.yaml", "do they include each other?"},
		{"seeds: 1-3", "folder: ../up", ":4: folder must stay inside"},
		{"seeds: 1-3", "slurm: {partion: x}", `:4: slurm: unknown key "partion"`},
		{"seeds: 1-3", "seeds: [1", "not valid YAML"},
		{"seeds: 1-3", bomb, "over the limit of 100000 values"},
	} {
		if _, err := load(t, []byte(strings.Replace(clean, c[0], c[1], 1)), Overrides{}); err == nil || !strings.Contains(err.Error(), c[2]) || !strings.Contains(err.Error(), "c.yaml:") {
			t.Errorf("%.40s: want %s, got %v", c[1], c[2], err)
		}
	}
}

func TestShardsPartitionThePlanAndKeepPairsTogether(t *testing.T) {
	plan, err := load(t, []byte(clean+"  star: {once: true}\n  grasp:\n"), Overrides{Seeds: "2-8"})
	if err != nil {
		t.Fatal(err)
	}
	e := plan.parts[0]
	manifest := e.manifest()
	rapid.Check(t, func(t *rapid.T) {
		count, shardOf := rapid.IntRange(1, 40).Draw(t, "shards"), map[records.Key]int{}
		runs := 0
		for i := 1; i <= count; i++ {
			for _, u := range e.pending(shard{i, count}, func(records.Key) bool { return false }) {
				for _, v := range u.variants {
					if shardOf[u.key(v)], runs = i, runs+1; v.leader != nil && shardOf[u.key(v.leader)] != i {
						t.Fatalf("%s is not after its leader", u.key(v))
					}
				}
			}
		}
		for _, key := range manifest.Planned() {
			if shardOf[key] == 0 || runs != 2*(7*5+1) {
				t.Fatalf("%s is in shard %d, of %d runs", key, shardOf[key], runs)
			}
		}
	})
}

func FuzzConfig(f *testing.F) {
	f.Add([]byte(clean))
	f.Add([]byte("x-a: &a {time: 1s}\ninstances: a30-1\nslurm: {time: 2h}\nvariants:\n  x: {<<: *a, command: [sh, {solution}, '{p}'], p: [1, 2]}\n"))
	for _, name := range configs.Names() {
		data, _ := configs.Read(name)
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, _ := textio.Decode(embeddedPrefix+"c.yaml", data)
		// A path could lead out of the test's own files.
		if strings.ContainsAny(text.Content, `/\!`) {
			return
		}
		var r reader
		var c *config
		var plan *Plan
		root, err := yamltree.Parse(text)
		if err == nil {
			c, err = r.parse(root)
		}
		if err == nil {
			plan, err = r.plan(c, Overrides{Instances: []string{"light7-1"}})
		}
		if err == nil && len(plan.Parts()[0].Variants) == 0 || err != nil && !strings.Contains(err.Error(), ".yaml") {
			t.Fatalf("an empty plan, or an error without its file: %v", err)
		}
	})
}
