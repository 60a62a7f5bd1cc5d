package problem

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
)

func mustGenerate(t testing.TB, name string) *Instance {
	t.Helper()
	in, err := Generate(name)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestPaperInstancesHaveTheAuthorsChecksums(t *testing.T) {
	expected, _ := os.ReadFile("testdata/instances.sha256")
	for _, name := range Suite("paper") {
		in := mustGenerate(t, name)
		edges, demands := FileNames(name)
		writers := map[string]func(io.Writer) error{edges: in.WriteEdges, demands: in.WriteDemands}
		for file, write := range writers {
			var content bytes.Buffer
			if err := write(&content); err != nil {
				t.Fatal(err)
			}
			line := fmt.Sprintf("%x  %s\n", sha256.Sum256(content.Bytes()), file)
			if !strings.Contains(string(expected), line) {
				t.Errorf("unexpected %s", line)
			}
		}
	}
}

func TestHarderFamilies(t *testing.T) {
	for _, c := range []struct {
		name                       string
		demands, fewest, mostEdges int
		maxCost                    Cost
	}{
		{"sparse100-1", 1000, 1400, 1570, 10},
		{"light100-1", 300, 4950, 4950, 10},
		{"wide100-1", 500, 4950, 4950, 99},
		{"regional100-1", 500, 4950, 4950, 99}, {"regional11-1", 55, 55, 55, 99},
	} {
		in := mustGenerate(t, c.name)
		edgesFit := in.EdgeCount() >= c.fewest && in.EdgeCount() <= c.mostEdges
		if len(in.Demands()) != c.demands || !edgesFit || in.MaxCost() > c.maxCost {
			t.Errorf("%s: %d demands, %d edges, costs to %d",
				c.name, len(in.Demands()), in.EdgeCount(), in.MaxCost())
		}
		if slices.ContainsFunc(in.Demands(), func(d Demand) bool { return !in.hasPath(d) }) {
			t.Errorf("%s has a demand without a path", c.name)
		}
	}
}

func TestGenerateRefuses(t *testing.T) {
	for name, cause := range map[string]string{
		"a20-1":                     "limits of 21",
		"a2000000000-1":             "to 10000",
		"a100-0":                    "seed 0",
		"b100-1":                    "not a name",
		"a100-99999999999999999999": "outside",
	} {
		if _, err := Generate(name); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
