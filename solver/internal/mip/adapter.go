package mip

import (
	"regexp"
	"strconv"
	"time"

	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/internal/base/lazy"
)

// The files of one solve, in the engine's working directory.
const (
	modelFile    = "model.lp"
	solutionFile = "model.sol"
	// improvementsFile has the solutions that an engine saves as it goes, if it can.
	improvementsFile = "improvements.sol"
)

// adapter is all that differs between engines.
type adapter interface {
	name() string
	versionFlag() string
	// prepare writes the model and any further files, and returns the engine's arguments.
	prepare(workspace *child.Workspace, r request) ([]string, error)
	// read takes the solution file, which is empty if there is none, and the standard output.
	read(solution, log string) claim
	// improvements splits the text of the improvements file into solutions.
	improvements(text string) []map[Var]float64
}

// request is one call of an engine.
type request struct {
	model   *Model
	limit   time.Duration
	version string
	// cutoff, if not zero, asks only for solutions below it. It is in multiples of the model's
	// unit.
	cutoff float64
}

func (r request) seconds() string {
	return strconv.FormatFloat(max(r.limit.Seconds(), 0.001), 'f', 3, 64)
}

func (r request) cutoffText() string { return strconv.FormatFloat(r.cutoff, 'f', 4, 64) }

// claim is what an engine says, before it is checked.
type claim struct {
	optimal, infeasible, timedOut bool
	// gaveUp is true if it claims to have timed out with most of its time left.
	gaveUp bool
	// mayPassCutoff is true of an engine that calls any solution optimal if none meets the cutoff.
	mayPassCutoff bool
	// values is nil without a solution.
	values           map[Var]float64
	objective, bound float64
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

var valuePattern = lazy.Regexp(`(?m)(?:^|\s)x([0-9]+)[ \t]+([-+.0-9eE]+)`)

// readValues finds each variable's name with the number after it, which suits both engines' files.
func readValues(text string) map[Var]float64 {
	values := map[Var]float64{}
	for _, m := range valuePattern().FindAllStringSubmatch(text, -1) {
		v, _ := strconv.Atoi(m[1])
		values[Var(v)], _ = strconv.ParseFloat(m[2], 64)
	}
	return values
}
