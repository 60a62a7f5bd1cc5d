package irace

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/internal/base/lazy"
)

// ErrMissing is wrapped by the error that says why irace could not be started.
var ErrMissing = errors.New("tuning needs R with its package irace")

// missingError takes what went wrong with each R that has irace, or does not start.
func missingError(failures []error) error {
	if failures != nil {
		return fmt.Errorf("%w, but %w", ErrMissing, errors.Join(failures...))
	}
	return fmt.Errorf("%w, and no Rscript on PATH has it. Install it with `sudo apt-get install "+
		"r-cran-irace` or `conda install -c conda-forge r-irace`, or run `make irace` in twopath's "+
		"source and add its .tools/bin to PATH", ErrMissing)
}

// ErrNoCandidates ends a tuning early and without elites. irace has dropped all its candidates, or
// can draw no others than those that it has dropped.
var ErrNoCandidates = errors.New("irace has no candidate left")

var noCandidates = lazy.Regexp(
	`tried\s+\d+\s+times\s+to\s+sample|All\s+configurations\s+have\s+been\s+(immediately\s+)?rejected`)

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

var leastRuns = lazy.Regexp(`'maxExperiments'\s+of\s+at\s+least\s+'(\d+)'`)

// failureIn explains why R ended early.
func failureIn(output string) error {
	if match := leastRuns().FindStringSubmatch(output); match != nil {
		return TooFewRuns(match[1])
	}
	if noCandidates().MatchString(output) {
		return ErrNoCandidates
	}
	if start := strings.LastIndex(output, "\nError"); start >= 0 {
		output = output[start:]
	}
	return fmt.Errorf("irace or R stopped early, with these last words:\n%s",
		child.LastWords(output))
}
