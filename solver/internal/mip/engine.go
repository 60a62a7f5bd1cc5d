package mip

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/internal/base/lazy"
)

// Engine is a MIP solver on this machine.
type Engine struct {
	adapter
	path, version string
	// patience is the time that the engine gets to write what it has, once it is asked to stop.
	patience time.Duration
}

// CBC looks for a signal only between its steps, which often take ten seconds or more.
const defaultPatience = 30 * time.Second

// String gives the engine's name and version.
func (e Engine) String() string { return e.name() + " " + e.version }

// Find looks on PATH for "highs", for "cbc", or with "auto" for either in that order.
func Find(name string) (Engine, error) {
	for _, a := range []adapter{highs{}, cbc{}} {
		if name != "auto" && name != a.name() {
			continue
		}
		path, err := exec.LookPath(a.name())
		if err != nil {
			continue
		}
		path, err = filepath.Abs(path)
		return Engine{a, path, versionOf(a, path), defaultPatience}, err
	}
	missing := name + " is not"
	if name == "auto" {
		missing = "neither highs nor cbc is"
	}
	return Engine{}, fmt.Errorf("no MIP engine: %s on PATH; install one with %s",
		missing, installAdvice(name))
}

func installAdvice(name string) string {
	onMac := runtime.GOOS == "darwin"
	switch {
	case name == "highs", name == "auto" && onMac:
		return "`brew install highs`, `conda install -c conda-forge highs` or, " +
			"from Debian 13 on, `sudo apt-get install highs`"
	case onMac:
		return "`brew install cbc`"
	}
	return "`sudo apt-get install coinor-cbc` (Debian, Ubuntu) or " +
		"`sudo dnf install coin-or-Cbc` (Fedora)"
}

// versions saves starting an engine twice to ask.
var versions = struct {
	sync.Mutex
	byPath map[string]string
}{byPath: map[string]string{}}

func versionOf(a adapter, path string) string {
	versions.Lock()
	defer versions.Unlock()
	if _, known := versions.byPath[path]; !known {
		versions.byPath[path] = askVersion(a, path)
	}
	return versions.byPath[path]
}

var versionPattern = lazy.Regexp(
	`(?i)\b(?:HiGHS(?: version)?|Version:|CBC) +v?([0-9][0-9.]*|devel|trunk)`)

func askVersion(a adapter, path string) string {
	out := child.Run(context.Background(), child.Command{
		Args:  []string{path, a.versionFlag()},
		Dir:   os.TempDir(),
		Limit: time.Second,
		Stop:  syscall.SIGTERM,
	})
	if m := versionPattern().FindStringSubmatch(out.Stdout); m != nil {
		return strings.ToLower(m[1])
	}
	return "(unknown version)"
}
