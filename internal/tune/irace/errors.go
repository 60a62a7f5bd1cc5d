package irace

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/child"
)

// ErrMissing says how to get irace.
var ErrMissing = errors.New("tuning needs R with its package irace, and no Rscript on PATH has " +
	"it. Install it with `sudo apt-get install r-cran-irace` or `conda install -c conda-forge " +
	"r-irace`, or run `make irace` in twopath's source and add its .tools/bin to PATH")

// allOnPath goes on beyond the first, because a machine may have one R without irace and one with.
func allOnPath(name string) (paths []string) {
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		path, err := exec.LookPath(filepath.Join(dir, name))
		if err == nil && filepath.IsAbs(path) && !slices.Contains(paths, path) {
			paths = append(paths, path)
		}
	}
	return paths
}

// TooFewRuns is irace's refusal of a budget. It holds the least that irace would take.
type TooFewRuns string

func (least TooFewRuns) Error() string {
	return "irace needs at least " + string(least) + " for so many parameters"
}

var leastRuns = regexp.MustCompile(`'maxExperiments'\s+of\s+at\s+least\s+'(\d+)'`)

// failureIn explains why R ended early.
func failureIn(output string) error {
	if match := leastRuns.FindStringSubmatch(output); match != nil {
		return TooFewRuns(match[1])
	}
	if start := strings.LastIndex(output, "\nError"); start >= 0 {
		output = output[start:]
	}
	return fmt.Errorf("irace or R stopped early, with these last words:\n%s",
		child.LastWords(output))
}
