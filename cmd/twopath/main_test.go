package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"twopath": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("GOGC", os.Getenv("GOGC"))
			env.Setenv("FORMAT_VERSION", strconv.Itoa(records.FormatVersion))
			env.Setenv("ROOT", testkit.Root())
			env.Setenv("BARE_PATH", strings.Split(env.Getenv("PATH"), ":")[0])
			return nil
		},
		Condition: func(condition string) (bool, error) {
			_, err := exec.LookPath(condition)
			switch condition {
			case "engine":
				err = testkit.FindEngine("auto")
			case "irace":
				err = findIrace()
			}
			if os.Getenv("CI") != "" {
				return true, err
			}
			return err == nil, nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits CODE ARGS... runs twopath.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				code, err := 0, ts.Exec("twopath", args[1:]...)
				if exit, ok := errors.AsType[*exec.ExitError](err); ok {
					code = exit.ExitCode()
				}
				if strconv.Itoa(code) != args[0] {
					ts.Fatalf("exit code %d", code)
				}
			},
			"keeps": keeps,
			// costs DIR prints each run's cost, in order.
			"costs": func(ts *testscript.TestScript, _ bool, args []string) {
				var lines []string
				for _, row := range readRuns(ts.MkAbs(args[0])) {
					lines = append(lines, strings.Join([]string{
						row["instance"], row["variant"], row["seed"], row["cost"], row["status"],
					}, " "))
				}
				slices.Sort(lines)
				fmt.Fprintln(ts.Stdout(), strings.Join(lines, "\n"))
			},
		},
	})
}

// keeps OLD NEW wants each cell of the tables in one folder in the same row and column of a report.
func keeps(ts *testscript.TestScript, _ bool, args []string) {
	tables, _ := filepath.Glob(ts.MkAbs(args[0]) + "/*.csv")
	if tables == nil {
		ts.Fatalf("%s has no table", args[0])
	}
	for _, table := range tables {
		report, name := ts.MkAbs(args[1]), filepath.Base(table)
		old := readRows(table)
		today := append(readRows(report+"/"+name), readRows(report+"/more/"+name)...)
		if len(today) != len(old) {
			ts.Fatalf("%s has %d rows, and had %d", name, len(today), len(old))
		}
		for i, row := range old {
			for key, want := range row {
				if got := today[i][key]; got != want {
					ts.Fatalf("%s: row %d has the %s %q, and had %q", name, i+1, key, got, want)
				}
			}
		}
	}
}

func readRuns(dir string) []map[string]string { return readRows(dir + "/runs.csv") }

// readRows reads a CSV file as another program would, up to its last whole line.
func readRows(path string) (rows []map[string]string) {
	data, _ := os.ReadFile(path)
	whole := data[:bytes.LastIndexByte(data, '\n')+1]
	lines, _ := csv.NewReader(bytes.NewReader(whole)).ReadAll()
	for i := 1; i < len(lines); i++ {
		row := map[string]string{}
		for j, name := range lines[0] {
			row[name] = lines[i][j]
		}
		rows = append(rows, row)
	}
	return rows
}

func TestEachHelpHasAnExample(t *testing.T) {
	for _, command := range []string{
		"run", "compare", "report", "figures", "solve", "verify", "generate", "algorithms",
		"submit", "merge", "completion", "tune", "check",
	} {
		help, err := exec.Command("twopath", command, "--help").Output()
		if err != nil || !strings.Contains(string(help), "Examples:") {
			t.Error(command, err)
		}
	}
}
