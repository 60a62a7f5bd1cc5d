package mip

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/twopath/twopath/internal/child"
)

// Outcome is the part of an engine's answer that survives checking.
type Outcome struct {
	// Chosen, indexed by Var, satisfies every row and costs Cost. It is nil if the engine gave no
	// such solution.
	Chosen []bool
	Cost   int64
	// Optimal is true if the engine finished, and its claims agree with its solution.
	Optimal bool
	// Bound is the engine's lower bound on the cost, or 0.
	Bound int64
	// CPU is the engine's time.
	CPU time.Duration
}

// Solve minimises a model within a CPU time limit, which it enforces. Without an error, an Outcome
// that is not Optimal ran out of time or was cancelled. With one, it may still hold a solution.
func (e Engine) Solve(ctx context.Context, m *Model, limit time.Duration) (Outcome, error) {
	switch {
	case len(m.covers) == 0:
		return Outcome{Chosen: make([]bool, len(m.costs)), Optimal: true}, nil
	case slices.ContainsFunc(m.covers, func(cover []Var) bool { return len(cover) == 0 }):
		return Outcome{}, errors.New("the model is infeasible: a cover has no variables")
	case limit <= 0 || ctx.Err() != nil:
		return Outcome{}, nil
	}
	workspace, err := child.NewWorkspace()
	if err != nil {
		return Outcome{}, err
	}
	defer workspace.Close()
	file, err := os.Create(workspace.Path(modelFile))
	if err != nil {
		return Outcome{}, err
	}
	if err := errors.Join(m.writeLP(file), file.Close()); err != nil {
		return Outcome{}, err
	}
	args, err := e.prepare(workspace, strconv.FormatFloat(max(limit.Seconds(), 0.001), 'f', 3, 64))
	if err != nil {
		return Outcome{}, err
	}
	ran := child.Run(ctx, child.Command{Args: append([]string{e.path}, args...), Dir: workspace.Dir, Limit: limit, Stop: syscall.SIGINT})
	// No file is no solution, which check reports if the engine had no excuse.
	solution, _ := os.ReadFile(workspace.Path(solutionFile))
	said := e.read(strings.ReplaceAll(string(solution), "\r", ""), ran.Stdout)
	// An engine that is cut short may call its problem infeasible, or its incumbent optimal.
	said.timedOut = said.timedOut || ran.Stopped || ran.CPU >= limit
	out, err := m.check(said)
	out.CPU = ran.CPU
	if ran.Err != nil && !said.timedOut {
		out.Optimal, out.Bound, err = false, 0, ran.Err
	}
	if err != nil {
		return out, fmt.Errorf("%s: %w: %s", e.name(), err, child.LastWords(ran.Stdout+ran.Stderr))
	}
	return out, nil
}

func (m *Model) check(said claim) (Outcome, error) {
	var out Outcome
	unit, feasible := m.unit(), false
	if said.values != nil {
		out.Chosen, out.Cost, feasible = m.evaluate(said.values)
	}
	// Logs round the bound, so it is taken a little low before it is raised to a whole number.
	slack := 1e-3 + 1e-6*math.Abs(said.bound)
	if bound := math.Ceil(said.bound - slack); bound > 0 && bound < math.MaxInt64/float64(unit) && (!feasible || int64(bound)*unit <= out.Cost) {
		out.Bound = int64(bound) * unit
	}
	switch {
	case said.timedOut:
		return out, nil
	case !said.optimal:
		return Outcome{Chosen: out.Chosen, Cost: out.Cost}, errors.New("stopped early without an optimum")
	case !feasible:
		return Outcome{}, errors.New("its optimum is infeasible")
	case !(math.Abs(said.objective-float64(out.Cost/unit)) <= 0.5+1e-7*said.objective):
		return Outcome{Chosen: out.Chosen, Cost: out.Cost}, fmt.Errorf("its optimum costs %d, not %g as it claims", out.Cost/unit, said.objective)
	}
	out.Optimal, out.Bound = true, out.Cost
	return out, nil
}
