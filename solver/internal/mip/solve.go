package mip

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/twopath/twopath/internal/base/child"
)

// Outcome is the part of an engine's answer that survives checking.
type Outcome struct {
	// Chosen, indexed by Var, satisfies every row and costs Cost. It is nil if the engine gave no
	// such solution.
	Chosen []bool
	Cost   int64
	// Optimal is true if the engine finished, and its claims agree with its solution.
	Optimal bool
	// NearlyOptimal takes its place where the costs have too many digits for an engine to tell one
	// unit. A slightly cheaper solution may then exist, and there is no Bound.
	NearlyOptimal bool
	// Bound is the engine's lower bound on the cost, or 0.
	Bound int64
	// CPU is the engine's time.
	CPU time.Duration
}

func (e Engine) solve(ctx context.Context, r request) (Outcome, error) {
	m := r.model
	switch {
	case !m.needsEngine():
		return Outcome{Chosen: make([]bool, len(m.costs)), Optimal: true}, nil
	case slices.ContainsFunc(m.covers, func(cover []Var) bool { return len(cover) == 0 }):
		return Outcome{}, errors.New("the model is infeasible: a cover has no variables")
	case r.limit <= 0 || ctx.Err() != nil:
		return Outcome{}, nil
	}
	workspace, err := child.NewWorkspace()
	if err != nil {
		return Outcome{}, err
	}
	defer workspace.Close()
	said, ran, err := e.call(ctx, workspace, r)
	if err != nil {
		return Outcome{}, err
	}
	out, err := m.check(said, r.cutoff)
	out.CPU = ran.CPU
	if !out.Optimal {
		saved, _ := os.ReadFile(workspace.Path(improvementsFile))
		m.keepBest(&out, e.improvements(string(saved)))
	}
	if said.gaveUp {
		err = fmt.Errorf("it stopped for lack of time after %.1f s, with a limit of %.0f s",
			ran.CPU.Seconds(), r.limit.Seconds())
	}
	if ran.Err != nil && !said.timedOut {
		out.Optimal = false
		out.Bound = 0
		err = ran.Err
	}
	if err != nil {
		err = fmt.Errorf("%s: %w: %s", e.name(), err, child.LastWords(ran.Stdout+ran.Stderr))
	}
	return out, workspace.Diagnose(err)
}

// call runs the engine. The error is a failure to write its files.
func (e Engine) call(
	ctx context.Context, workspace *child.Workspace, r request,
) (claim, child.Outcome, error) {
	args, err := e.prepare(workspace, r)
	if err != nil {
		return claim{}, child.Outcome{}, err
	}
	start := time.Now()
	ran := child.Run(ctx, child.Command{
		Args:     append([]string{e.path}, args...),
		Dir:      workspace.Dir,
		Limit:    r.limit,
		Stop:     syscall.SIGINT,
		Patience: e.patience,
	})
	wallTime := time.Since(start)

	// No file is no solution, which check reports if the engine had no excuse.
	solution, _ := os.ReadFile(workspace.Path(solutionFile))
	said := e.read(strings.ReplaceAll(string(solution), "\r", ""), ran.Stdout)

	// An engine that is cut short may call its problem infeasible, or its incumbent optimal. Some
	// count their limit in wall time, and "infeasible" comes with nothing that we could check.
	cutShort := ran.Stopped || ran.CPU >= r.limit
	lateInfeasible := said.infeasible && wallTime >= r.limit
	unused := r.limit - max(ran.CPU, wallTime)
	said.gaveUp = said.timedOut && !ran.Stopped && unused > max(r.limit/2, time.Second)
	said.timedOut = said.timedOut || cutShort || lateInfeasible
	return said, ran, nil
}
