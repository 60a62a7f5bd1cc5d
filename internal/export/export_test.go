package export

import (
	"encoding/csv"
	"encoding/xml"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver/problem"
)

func save(t *testing.T, name string, content []byte) string {
	path := filepath.Join(t.TempDir(), name)
	_ = os.WriteFile(path, content, 0o666)
	return path
}

// awkward has three sites in a row, whose names mean something in one format or another.
func awkward(t *testing.T) *problem.Instance {
	const sites = "name,x,y\n\"<a & \"\"b\"\">\",0,0\n=1+1,3,4\n\"#End, Łódź\",6,8\n"
	in, err := problem.Source{Network: save(t, "sites.csv", []byte(sites)), Demands: problem.AllPairs}.Load()
	if err != nil {
		t.Fatal(err)
	}
	return in
}

var chain = problem.Solution{{U: 0, V: 1}, {U: 1, V: 2}}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	for _, in := range []*problem.Instance{awkward(t), awkward(t).Renumbered()} {
		for _, file := range [][]byte{CSV(in, chain), GraphML(in, chain)} {
			got, err := problem.ReadSolution(in, save(t, "solution", file))
			if err != nil || !slices.Equal(got, chain) {
				t.Errorf("%v, %v from\n%s", got, err, file)
			}
		}
	}
}

func TestAWrongCostInGraphMLIsRefused(t *testing.T) {
	in := awkward(t)
	// Other programs give the keys IDs of their own.
	resaved := strings.NewReplacer(`id="cost"`, `id="d0"`, `key="cost"`, `key="d0"`, ">5<", ">999<")
	file := resaved.Replace(string(GraphML(in, chain)))
	_, err := problem.ReadSolution(in, save(t, "solution", []byte(file)))
	if err == nil || !strings.Contains(err.Error(), "costs 5 in the instance, not 999") {
		t.Errorf("got %v from\n%s", err, file)
	}
}

func TestOtherProgramsSeeTheNamesAndTheRoutes(t *testing.T) {
	in := awkward(t)
	rows, err := csv.NewReader(strings.NewReader(string(Routes(in, chain)))).ReadAll()
	const want = `[[from to via hops] [<a & "b"> '=1+1  1] [<a & "b"> #End, Łódź '=1+1 2] ['=1+1 #End, Łódź  1]]`
	if got := fmt.Sprint(rows); err != nil || got != want {
		t.Error(got, err)
	}
	var file graphML
	err = xml.Unmarshal(GraphML(in, chain), &file)
	if got := fmt.Sprint(file.Graph.Nodes[0], file.Graph.Edges[1]); err != nil ||
		got != `{n1 [{name <a & "b">} {x 0} {y 0}]} {n2 n3 {cost 5}}` {
		t.Error(got, err)
	}
}

func TestTheModelHasTheOptimumOfBruteForce(t *testing.T) {
	testkit.NeedEngine(t, "cbc")
	instances := []*problem.Instance{awkward(t)}
	for seed := range uint64(60) {
		instances = append(instances, testkit.Random(seed, 6, []int64{1, 9, 1000}[seed%3]))
	}
	for i, in := range instances {
		var model strings.Builder
		_ = LP(&model, in)
		path := save(t, "m.lp", []byte(model.String()))
		log, _ := exec.Command("cbc", path, "-solve", "-solution", path+".sol").CombinedOutput()
		solution, _ := os.ReadFile(path + ".sol")
		var got float64
		_, err := fmt.Sscanf(string(solution), "Optimal - objective value %f", &got)
		if want := in.Float(testkit.Optimum(in)); err != nil || got != want {
			t.Errorf("instance %d: %g, not %g; %v\n%s", i, got, want, err, log)
		}
	}
}
