package mip

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"sync"
	"syscall"
	"time"

	"github.com/twopath/twopath/internal/base/child"
)

// The files of one solve, in the engine's working directory.
const (
	modelFile    = "model.lp"
	solutionFile = "model.sol"
)

// adapter is all that differs between engines.
type adapter interface {
	name() string
	versionFlag() string
	// prepare writes the model and any further files, and returns the engine's arguments.
	prepare(workspace *child.Workspace, r request) ([]string, error)
	// read takes the solution file, which is empty if there is none, and the standard output.
	read(solution, log string) claim
}

// request is one call of an engine.
type request struct {
	model   *Model
	limit   time.Duration
	version string
	// cutoff, if not zero, asks only for solutions below it. It is in multiples of the model's unit.
	cutoff float64
}

func (r request) seconds() string {
	return strconv.FormatFloat(max(r.limit.Seconds(), 0.001), 'f', 3, 64)
}

func (r request) cutoffText() string { return strconv.FormatFloat(r.cutoff, 'f', 4, 64) }

// claim is what an engine says, before it is checked.
type claim struct {
	optimal, infeasible, timedOut bool
	// mayPassCutoff is true of an engine that calls any solution optimal if none meets the cutoff.
	mayPassCutoff bool
	// values is nil without a solution.
	values           map[Var]float64
	objective, bound float64
}

// Engine is a MIP solver on this machine.
type Engine struct {
	adapter
	path, version string
}

// String gives the engine's name and version.
func (e Engine) String() string { return e.name() + " " + e.version }

var versions struct {
	sync.Mutex
	byPath map[string]string
}

// Find looks on PATH for "highs", for "cbc", or with "auto" for either in that order.
func Find(name string) (Engine, error) {
	for _, a := range []adapter{highs{}, cbc{}} {
		if name != "auto" && name != a.name() {
			continue
		}
		if path, err := exec.LookPath(a.name()); err == nil {
			path, err = filepath.Abs(path)
			return Engine{a, path, versionOf(a, path)}, err
		}
	}
	install := map[string]string{"linux": "`sudo apt-get install coinor-cbc` (Debian, Ubuntu) or `sudo dnf install coin-or-Cbc` (Fedora)", "darwin": "`brew install cbc`"}[runtime.GOOS]
	if name == "highs" || name == "auto" && runtime.GOOS == "darwin" {
		install = "`brew install highs`, `conda install -c conda-forge highs` or, from Debian 13 on, `sudo apt-get install highs`"
	}
	if name == "auto" {
		name = "neither highs nor cbc is"
	} else {
		name += " is not"
	}
	return Engine{}, fmt.Errorf("no MIP engine: %s on PATH; install one with %s", name, install)
}

var versionPattern = regexp.MustCompile(`(?:HiGHS(?: version)?|Version:) v?([0-9][0-9.]*|devel)`)

func versionOf(a adapter, path string) string {
	versions.Lock()
	defer versions.Unlock()
	if version, known := versions.byPath[path]; known {
		return version
	}
	version := "(unknown version)"
	if workspace, err := child.NewWorkspace(); err == nil {
		defer workspace.Close()
		out := child.Run(context.Background(), child.Command{Args: []string{path, a.versionFlag()}, Dir: workspace.Dir, Limit: time.Second, Stop: syscall.SIGTERM})
		if m := versionPattern.FindStringSubmatch(out.Stdout); m != nil {
			version = m[1]
		}
	}
	if versions.byPath == nil {
		versions.byPath = map[string]string{}
	}
	versions.byPath[path] = version
	return version
}

// number returns the number that a pattern's group last captures, or 0.
func number(pattern *regexp.Regexp, text string) float64 {
	matches := pattern.FindAllStringSubmatch(text, -1)
	if matches == nil {
		return 0
	}
	x, _ := strconv.ParseFloat(matches[len(matches)-1][1], 64)
	return x
}

var valuePattern = regexp.MustCompile(`(?m)(?:^|\s)x([0-9]+)[ \t]+([-+.0-9eE]+)`)

// readValues finds each variable's name with the number after it, which suits both engines' files.
func readValues(text string) map[Var]float64 {
	values := map[Var]float64{}
	for _, m := range valuePattern.FindAllStringSubmatch(text, -1) {
		v, _ := strconv.Atoi(m[1])
		values[Var(v)], _ = strconv.ParseFloat(m[2], 64)
	}
	return values
}
