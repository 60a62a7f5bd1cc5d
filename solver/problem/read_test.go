package problem

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/base/option"
	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/internal/testkit/saved"
)

const (
	numberedEdges   = "4 5\n1 2 3\n1 3 2.5\n2 3 1\n2 4 0\n3 4 7\n"
	numberedDemands = "2\n1 4\n3 2\n"
	namedEdges      = "from,to,cost\nSão Paulo,Rio,3\nSão Paulo,Niterói,2.5\nRio,Niterói,1\n" +
		"Rio,Vitória,0\nNiterói,Vitória,7\n"
	namedDemands = "from,to\nSão Paulo,Vitória\nNiterói,Rio\n"
)

func parseBytes(edges, demands []byte) (*Instance, error) {
	return parseWith(Source{}, edges, demands)
}

func parseWith(source Source, edges, demands []byte) (*Instance, error) {
	text, err := textio.Decode("edges", edges)
	if err != nil {
		return nil, err
	}
	if len(demands) > 0 {
		source.Demands = "demands"
	}
	return source.parse(text, func(string) (textio.Text, error) {
		return textio.Decode("demands", demands)
	}, option.AsFlag)
}

func mustParse(t testing.TB, edges, demands string) *Instance {
	t.Helper()
	in, err := parseBytes([]byte(edges), []byte(demands))
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func describe(in *Instance) string {
	var words []string
	for e, cost := range in.Edges() {
		words = append(words, in.pairName(e.U, e.V)+"="+in.FormatCost(cost))
	}
	for _, d := range in.Demands() {
		words = append(words, in.pairName(d.S, d.T))
	}
	return strings.Join(words, " ")
}

func TestReadsEachForm(t *testing.T) {
	const numbered = "(1, 2)=3 (1, 3)=2.5 (2, 3)=1 (2, 4)=0 (3, 4)=7 (1, 4) (3, 2)"
	for _, c := range []struct{ edges, demands, want, warning string }{
		{numberedEdges, numberedDemands, numbered, ""},
		{numberedEdges + "\n\n" + numberedDemands, "", numbered, ""},
		{numberedEdges, "t,s\n4,1\n2,3\n", numbered, ""},
		{"3 2\n0 1 5\n1 2 6\n1\n0 2\n", "", "(0, 1)=5 (1, 2)=6 (0, 2)", ""},
		{"Weight\tTarget\tSource\n1e2\tb c\ta\n", "a\tb c\n", "(a, b c)=100 (a, b c)", ""},
		{"a,b,1\n\"c,d\",b,2\n", "a,\"c,d\"\n", "(a, b)=1 (b, c,d)=2 (a, c,d)", ""},
		{"from,to,cost\n% note, 2\n%a,b,1\n#c,b,2\n", "%a,b\n", "(%a, b)=1 (%a, b)",
			"edges:4: taken for a comment"},
		{"2 2\n1 2 5\n2 1 5\n1\n1 2\n", "", "(1, 2)=5 (1, 2)", "edges:3: a repeated or reversed edge"},
		{"2 2\n1 2 5\n2 2 1\n1\n1 2\n", "", "(1, 2)=5 (1, 2)", "edges:3: a self-loop"},
		{"2 1\n1 2 5\n2\n1 2\n2 1\n", "", "(1, 2)=5 (1, 2)", "edges:5: a repeated or reversed demand"},
		{"2 1\n1 2 5\n2\n1 1\n2 1\n", "", "(1, 2)=5 (2, 1)", "edges:4: a demand from a node to itself"},
		{"2 1\n1 2 0.30000000000000004\n1\n1 2\n", "", "(1, 2)=0.3 (1, 2)", "rounded"},
	} {
		in := mustParse(t, c.edges, c.demands)
		warnings := strings.Join(in.Warnings(), "\n")
		warnsRightly := strings.Contains(warnings, c.warning) && (c.warning != "" || warnings == "")
		if got := describe(in); got != c.want || !warnsRightly {
			t.Errorf("%q: got %s, warnings %q", c.edges, got, warnings)
		}
	}
}

func TestReadsFilesHoweverSaved(t *testing.T) {
	for _, files := range [][2]string{{numberedEdges, numberedDemands}, {namedEdges, namedDemands}} {
		clean := mustParse(t, files[0], files[1])
		solution := Solution{{0, 1}, {1, 2}, {1, 3}}
		for way, save := range saved.Ways {
			in, err := parseBytes(save(files[0]), save(files[1]))
			if err != nil || in.Checksum() != clean.Checksum() {
				t.Errorf("instance with %s: %v", way, err)
			}
			text, _ := textio.Decode("solution", save(string(FormatSolution(clean, solution))))
			if got, err := parseSolution(clean, text); err != nil || !slices.Equal(got, solution) {
				t.Errorf("solution with %s: %v, %v", way, got, err)
			}
		}
	}
}

func TestRefusesWithLineAndCause(t *testing.T) {
	for _, c := range [][3]string{
		{"2000000000 1\n1 2 3\n", "", "edges:1: 2000000000 nodes are outside"},
		{"3 2000000000\n1 2 3\n", "1\n1 2\n",
			"edges:1: the header declares 2000000000 edges, but 1 follow"},
		{numberedEdges, "3\n1 4\n", "demands:1: the header declares 3 demands, but 1 follow"},
		{numberedEdges, "2000000000\n1 4\n", "demands:1: 2000000000 demands are over"},
		{numberedEdges, "1\n1 5\n", "demands:2: unknown node \"5\""},
		{"# made by networkx\na b {'weight': 1}\nb c {'weight': 2}\n", "a c\n", "edges:2: this edge ends in a dictionary"},
		{"1 2 {'weight': 1.5, 'lanes': 2}\n2 3 {}\n", "1 3\n", "edges:1: this edge ends in a dictionary"},
		{"2 1\n1 3 1\n", "1\n1 2\n", "edges:2: unknown node \"3\""},
		{"2 2\n0 1 1\n1 2 1\n", "1\n1 2\n", "edges:3: unknown node: 2 nodes cannot include both"},
		{"2 1\n1 2 -1\n", "1\n1 2\n", "edges:2: cost -1 is negative"},
		{"2 1\n1 2 NaN\n", "1\n1 2\n", "edges:2: cost \"NaN\" is not a finite number"},
		{"2 1\n1 2 1e400\n", "1\n1 2\n", "edges:2: cost 1e400 is too large"},
		{"2 1\n1 2 9223372036854775807\n", "1\n1 2\n", "edges:2: cost"},
		{"2 2\n1 2 1\n2 1 2\n", "1\n1 2\n",
			"edges:3: repeated edge (2, 1) costs 2 here and 1 on line 2"},
		{"4 3\n1 2 1\n2 3 1\n3 4 1\n", "2\n1 3\n4 1\n",
			"demands:3: the graph has no 2-path for 1 of the demands: (4, 1) on line 3"},
		{"from,to,cost\na,b,\"1,234\"\n", "a,b\n", "edges:2: \"1,234\" is ambiguous"},
		{"from,to,cost\na,b,1,5\n", "a,b\n", "edges:2: 4 cells where 3"},
		{namedEdges, "from,to\nRio,Recife\n", "demands:2: unknown node \"Recife\""},
		{namedEdges, "Rio,Recife\nRio,Vitória\n", "demands:1: unknown node \"Recife\""},
		{"", "", "edges:1: not an edge list"},
	} {
		_, err := parseBytes([]byte(c[0]), []byte(c[1]))
		if err == nil || !strings.HasPrefix(err.Error(), c[2]) {
			t.Errorf("want %s, got %v", c[2], err)
		}
	}
}

func TestFindsDemandsBesideTheEdges(t *testing.T) {
	for edges, demands := range map[string]string{
		"a4-1.txt": "d4-1-r.txt", "net.edges.txt": "net.demands.txt", "edges.csv": "demands.csv",
	} {
		dir := t.TempDir()
		_ = os.WriteFile(filepath.Join(dir, edges), []byte(numberedEdges), 0o666)
		_, err := (Source{Network: filepath.Join(dir, edges)}).Load()
		if err == nil || !strings.Contains(err.Error(), demands) {
			t.Errorf("the error should name %s: %v", demands, err)
		}
		_ = os.WriteFile(filepath.Join(dir, demands), []byte(numberedDemands), 0o666)
		if in, err := (Source{Network: filepath.Join(dir, edges)}).Load(); err != nil || len(in.Demands()) != 2 {
			t.Error(edges, err)
		}
	}
}

func TestVerifyRejects(t *testing.T) {
	in := mustParse(t, numberedEdges, numberedDemands)
	for cause, solution := range map[string]Solution{
		"(1, 4)":           {{0, 2}, {2, 1}, {1, 3}},
		"not in the graph": {{0, 3}},
		"twice":            {{0, 1}, {1, 0}},
		"outside":          {{0, 4}},
		"2 of 2":           nil,
	} {
		if _, err := Verify(in, solution); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("want %s, got %v", cause, err)
		}
	}
}

func FuzzInstance(f *testing.F) {
	f.Add([]byte(numberedEdges), []byte(numberedDemands))
	f.Add([]byte(numberedEdges+numberedDemands), []byte{})
	for _, save := range saved.Ways {
		f.Add(save(namedEdges), save(namedDemands))
	}
	f.Fuzz(func(t *testing.T, edges, demands []byte) {
		in, err := parseBytes(edges, demands)
		if err != nil || in.Nodes() > 100 {
			return
		}
		var written bytes.Buffer
		_, _ = in.WriteEdges(&written), in.WriteDemands(&written)
		reread, err := parseBytes(written.Bytes(), nil)
		if err != nil || reread.Checksum() != in.Renumbered().Checksum() {
			t.Fatalf("the written instance reads back differently: %v\n%s", err, &written)
		}
		var all Solution
		for e := range in.Edges() {
			all = append(all, e)
		}
		text, _ := textio.Decode("solution", FormatSolution(in, all))
		if again, err := parseSolution(in, text); err != nil || !slices.Equal(again, all) {
			t.Fatalf("the written solution reads back differently: %v\n%s", err, text.Content)
		}
	})
}

func FuzzSolution(f *testing.F) {
	instances := []*Instance{
		mustParse(f, numberedEdges, numberedDemands), mustParse(f, namedEdges, namedDemands),
	}
	for _, in := range instances {
		f.Add(FormatSolution(in, Solution{{0, 1}, {1, 2}, {1, 3}}))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, _ := textio.Decode("solution", data)
		for _, in := range instances {
			solution, err := parseSolution(in, text)
			_, flaw := Verify(in, solution)
			isMalformed := flaw != nil && !strings.HasPrefix(flaw.Error(), "infeasible")
			if err == nil && isMalformed {
				t.Fatalf("reading let through: %v", flaw)
			}
		}
	})
}

func TestAStatedCostOfNineteenDigitsIsCheckedExactly(t *testing.T) {
	edges, demands, star := "from,to,cost\n", "from,to\n", Solution{}
	for leaf := 1; leaf <= 1001; leaf++ {
		edges += fmt.Sprintf("hub,n%d,999999999999999\n", leaf)
		demands += fmt.Sprintf("hub,n%d\n", leaf)
		star = append(star, Edge{0, leaf})
	}
	in := mustParse(t, edges, demands)
	right := string(FormatSolution(in, star))
	wrong := strings.Replace(right, "1000999999999998999", "1000999999999998998", 1)
	_, refusal := parseSolution(in, textio.Text{Content: wrong})
	if _, err := parseSolution(in, textio.Text{Content: right}); err != nil || refusal == nil {
		t.Error(err, refusal)
	}
}
