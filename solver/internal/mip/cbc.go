package mip

import (
	"fmt"
	"strings"

	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/internal/base/lazy"
)

type cbc struct{}

func (cbc) name() string        { return "cbc" }
func (cbc) versionFlag() string { return "-quit" }

func (cbc) prepare(workspace *child.Workspace, r request) ([]string, error) {
	// The releases count CPU time anyway, but the development version counts wall time unless told.
	args := []string{modelFile, "-timeMode", "cpu", "-seconds", r.seconds(), "-ratioGap", "0"}
	integers := binariesOnly
	if r.cutoff != 0 {
		args = append(args, "-cutoff", r.cutoffText())
	} else {
		args = append(args, "-integerTolerance", fmt.Sprint(wholeTolerance))
	}
	switch {
	case r.model.hasSharedLinks:
		// Such a model is mostly settled by its relaxation, which these two would only delay.
		args = append(args, "-heuristicsOnOff", "off", "-preprocess", "off")
	case r.cutoff != 0:
		// A proof is all bounding. Zero-half cuts do much of it, and need every variable whole.
		args = append(args, "-heuristicsOnOff", "off", "-preprocess", "off", "-zeroHalfCuts", "on")
		integers = allVariables
	}
	args = append(args, "-solve", "-solution", solutionFile)
	return args, r.model.saveLP(workspace.Path(modelFile), integers)
}

var (
	cbcObjective  = lazy.Regexp(`objective value\s+(\S+)`)
	cbcInfeasible = lazy.Regexp(`^(Infeasible|Integer infeasible)\b`)
	cbcTimedOut   = lazy.Regexp(`Stopped on time|Exiting on maximum time`)
	cbcBound      = lazy.Regexp(`(?m)^Lower bound:\s+([-+.0-9eE]+)`)
)

func (cbc) read(solution, log string) claim {
	status, columns, _ := strings.Cut(solution, "\n")
	c := claim{
		optimal:    strings.HasPrefix(status, "Optimal"),
		infeasible: cbcInfeasible().MatchString(status),
		timedOut:   cbcTimedOut().MatchString(status) || cbcTimedOut().MatchString(log),
		objective:  number(cbcObjective(), status),
		bound:      number(cbcBound(), log),
	}
	if status != "" {
		c.values = readValues(columns)
	}
	return c
}

// improvements are not saved by CBC, which writes its best solution when it is asked to stop.
func (cbc) improvements(string) []map[Var]float64 { return nil }
