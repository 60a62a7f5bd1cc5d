package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// This file has what solve tells the user besides its result.

func warnOfOverrun(log io.Writer, b solver.Budget, result solver.Result) {
	took, limit := result.On(b.Clock).Seconds(), b.Time.Seconds()
	if limit > 0 && records.ClearlyLonger(took, limit) {
		fmt.Fprintf(log, "warning: the run overran its limit of %g s and took %.2f s, because a "+
			"set-up, a first solution or an engine's last step cannot be cut short\n", limit, took)
	}
}

func checkAlgorithm(log io.Writer, algorithm solver.Algorithm, clock solver.Clock) error {
	engine, notice, err := clock.EngineOf(algorithm)
	if notice != "" {
		fmt.Fprintln(log, "note:", notice)
	}
	if solver.IsMIPEngine(engine) {
		return child.CheckTempFolder()
	}
	return err
}

func (f *solveFlags) warnOfIgnoredKeys(log io.Writer, algorithm solver.Algorithm, b solver.Budget) {
	ignorer, ok := algorithm.(solver.KeyIgnorer)
	if !ok {
		return
	}
	ignored := experiments.WithAllTimes(ignorer.IgnoredKeys(b))
	if f.start != "" && slices.Contains(ignored, "start") {
		fmt.Fprintf(log, "warning: %s does not search from a start, so the result is only the "+
			"cheaper of the start and its own\n", f.algorithm)
	}
	for _, pair := range f.set {
		if key, _, _ := strings.Cut(pair, "="); slices.Contains(ignored, textio.Key(key)) {
			fmt.Fprintf(log, "warning: %s has no effect on %s here\n", key, f.algorithm)
		}
	}
}
