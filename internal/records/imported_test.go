package records

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func importText(t *testing.T, content string) (*Results, error) {
	path := filepath.Join(t.TempDir(), "theirs.csv")
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return Import(path)
}

func TestImportTakesTablesAsPeopleSaveThem(t *testing.T) {
	for _, content := range []string{
		"instance,variant,seed,cost,seconds\nnet,ts,1,7.5,2\nnet,ts,2,,\n",
		"\ufeffSeconds;Cost;Seed;Variant;Instance;Remark\r\n2;7,5;1;ts;net;x\r\n;;2;ts;net;\r\n",
		`"","instance","variant","seed","cost","seconds"` + "\n" +
			`"1","net","ts",1,7.5,2` + "\n" + `"2","net","ts",2,NA,NA`,
	} {
		r, err := importText(t, content)
		if err != nil {
			t.Fatal(err)
		}
		got := fmt.Sprintln(r.Runs[0].Cost, r.Runs[0].Seconds, r.Runs[1].Status, r.Runs[1].Seconds)
		if got != "7.5 2 failed NaN\n" || len(r.Instances) != 1 || !r.Variants[0].Imported() {
			t.Errorf("%q: %s", content, got)
		}
	}
}

func TestImportNamesTheLineAndTheCause(t *testing.T) {
	const header = "instance,variant,seed,cost\n"
	for content, want := range map[string]string{
		header:                        ":1: there are no rows",
		"instance,variant,cost\n":     ":1: the column seed is missing",
		header + "a,v,1,5\na,v,1,6\n": ":3: the run a, v, seed 1 is also in line 2",
		header + "a,v,1,5\na,v,2,x":   ":3: cost",
		header + "a,v,1.5,5\n":        ":2: seed",
		header + "a,v,1,-5\n":         ":2: cost",
	} {
		_, err := importText(t, content)
		if err == nil || !strings.Contains(err.Error(), "theirs.csv"+want) {
			t.Errorf("%q: %v", content, err)
		}
	}
}

func TestImportNamesTheColumnsThatMayBeTimes(t *testing.T) {
	for headings, want := range map[string]string{
		"time,gap":    `:1: these columns were not read: "time", "gap". A column of times needs`,
		"seconds,gap": "",
	} {
		r, err := importText(t, "instance,variant,seed,cost,"+headings+"\nnet,ts,1,7,2,3\n")
		if got := strings.Join(r.Warnings, ""); err != nil || !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%s: got %q and %v, want %q", headings, got, err, want)
		}
	}
}

func TestAnImportedTraceMayBeginWithoutASolution(t *testing.T) {
	const header = "instance,variant,seed,cost,seconds\n"
	t.Chdir(t.TempDir())
	_ = os.WriteFile("x.csv", []byte(header+"n,a,1,100,2\n"), 0o666)
	for _, cost := range []string{"inf", "Inf", "+Infinity", "1e30", "1.7976931348623157e+308", "NaN", "NA"} {
		_ = os.WriteFile("x.traces.csv", []byte(header+"n,a,1,"+cost+",0\nn,a,1,100,1\n"), 0o666)
		if r, err := Import("x.csv"); err != nil || len(r.Runs[0].Trace) != 1 || r.Runs[0].Trace[0].Seconds != 1 {
			t.Errorf("%s: got %v and %v, want the one point at 1 s", cost, r, err)
		}
	}
}
