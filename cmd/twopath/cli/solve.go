package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/internal/host"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/bound"
	"github.com/twopath/twopath/solver/problem"
)

const defaultAlgorithm = "hub-search"

type solveFlags struct {
	source           problem.Source
	outputs          outputs
	algorithm, clock string
	start            string
	seed             int
	set              []string
	json, noBound    bool
}

func solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve INSTANCE",
		Short: "Solve one instance",
		Long: `Solve an instance: a name such as a100-1 or sparse300-7, or a file. That may be
a list of edges or of sites, a matrix, or a file of SNDlib, TSPLIB or TNTP.
The solution is verified. With no budget, the default search ends as soon as it is proved optimal.
Ctrl-C ends the search, and gives the best solution so far.`,
		Example: `  twopath solve regional100-1 --time 2s --plot network.png
  twopath solve edges.csv --demands demands.csv --out solution.csv
  twopath solve att48.tsp --demands all --out network.graphml
  twopath solve regional100-1 --start best.txt --out best.txt --time 10s
  twopath solve a100-1 --algorithm mpo --set num_fix=85 --json`,
		Args: cobra.ExactArgs(1),
	}
	limits := addBudgetFlags(cmd, map[string]string{
		"iterations": "stop after this many iterations",
		"time":       "stop after this time, such as 3s",
		"target":     "stop at this cost",
	})
	cmd.RunE = action(func(cmd *cobra.Command, args []string) error {
		f.set = append(f.set, limits()...)
		if cmd.Flags().Changed("algorithm") {
			f.set = slices.Insert(f.set, 0, "algorithm="+f.algorithm)
		}
		f.source.Network = args[0]
		return f.solve(cmd)
	})
	addSourceFlags(cmd, &f.source)
	f.outputs.addFlags(cmd)
	addClockFlag(cmd, &f.clock)
	flags := cmd.Flags()
	flags.StringVar(&f.algorithm, "algorithm", defaultAlgorithm,
		"method; twopath algorithms lists them")
	flags.IntVar(&f.seed, "seed", 1, "seed, from 1 to 2147483646")
	flags.StringArrayVar(&f.set, "set", nil, "KEY=VALUE for a parameter or a budget; repeatable")
	flags.StringVar(&f.start, "start", "", "solution to begin from; the result is never dearer")
	flags.BoolVar(&f.json, "json", false, "print one JSON object")
	flags.BoolVar(&f.noBound, "no-bound", false, "skip the lower bound, and so any proof")
	_ = cmd.RegisterFlagCompletionFunc("algorithm", completeAlgorithms)
	return cmd
}

func (f *solveFlags) solve(cmd *cobra.Command) error {
	log := cmd.ErrOrStderr()
	algorithm, limits, err := f.configure()
	if err != nil {
		return misuse{err}
	}
	if err := checkAlgorithm(log, algorithm, limits.Clock); err != nil {
		return err
	}
	in, err := loadInstance(cmd, f.source)
	if err != nil {
		return err
	}
	sayWhatWasRead(cmd, in)
	start, err := readStart(in, f.start)
	if err != nil {
		return err
	}
	if err := f.outputs.prepare(cmd.Context(), in); err != nil {
		return err
	}
	job := solver.Job{
		Instance: in,
		Seed:     f.seed,
		Budget:   limits.For(solver.SizeOf(in)),
		Start:    start,
		Host:     host.Terms{ProcessTime: child.ProcessTime},
	}
	f.warnOfIgnoredKeys(log, algorithm, job.Budget)
	prover := f.proverFor(cmd.Context(), job)
	if prover != nil {
		job.Host.Prover = prover
	}
	result, err := solver.Solve(cmd.Context(), algorithm, job)
	if err != nil {
		return fmt.Errorf("%s: %w", f.source.Network, err)
	}
	if result.Message != "" {
		fmt.Fprintln(log, "warning:", result.Message)
	}
	warnOfOverrun(log, job.Budget, result)
	// The solution is saved first, as the bound may take long.
	notSaved := f.outputs.saveSolution(in, result.Solution)
	f.addBound(cmd.Context(), in, prover, &result)
	return f.deliver(cmd.OutOrStdout(), job, result, notSaved)
}

// readStart returns nil if there is no path.
func readStart(in *problem.Instance, path string) (*problem.Solution, error) {
	if path == "" {
		return nil, nil
	}
	start, err := problem.ReadSolution(in, path)
	if err != nil {
		return nil, fmt.Errorf("--start: %w", err)
	}
	if _, err := problem.Verify(in, start); err != nil {
		return nil, fmt.Errorf("--start: %s: %w", path, err)
	}
	return &start, nil
}

// proverFor is nil if the user has asked for a particular run: by a budget, or by another method.
func (f *solveFlags) proverFor(ctx context.Context, job solver.Job) *bound.Prover {
	hasNoLimit := job.Budget == solver.Budget{Clock: job.Budget.Clock}
	isLeftToUs := hasNoLimit && strings.EqualFold(f.algorithm, defaultAlgorithm)
	if f.noBound || !isLeftToUs {
		return nil
	}
	return bound.NewProver(ctx, job.Instance)
}

func (f *solveFlags) addBound(
	ctx context.Context, in *problem.Instance, prover *bound.Prover, result *solver.Result,
) {
	switch {
	case f.noBound || result.Bound != nil || result.Status == solver.Interrupted:
	case prover == nil:
		result.Bound = new(bound.Lower(ctx, in, result.Cost))
	default:
		result.Bound = new(prover.Finish(result.Cost))
		if *result.Bound == result.Cost {
			result.Status = solver.Optimal
		}
	}
}

// configure finds every fault in the flags that can be found without a file.
func (f *solveFlags) configure() (solver.Algorithm, experiments.Limits, error) {
	params, limits, err := f.sortSets()
	if err != nil {
		return nil, limits, err
	}
	method, err := solver.Lookup(f.algorithm)
	if err != nil {
		return nil, limits, err
	}
	if err := cmp.Or(f.outputs.check(), f.outputs.spare(f.start)); err != nil {
		return nil, limits, err
	}
	limits.Clock, err = experiments.ParseClock(cmp.Or(f.clock, solver.CPUClock.String()))
	if err != nil {
		return nil, limits, fmt.Errorf("--clock: %w", err)
	}
	algorithm, _, err := method.New(params)
	if err == nil && limits.Clock == solver.WorkClock {
		_, _, err = limits.Clock.EngineOf(algorithm)
	}
	return algorithm, limits, errors.Join(err, parkmiller.CheckSeed(f.seed))
}

// sortSets divides the pairs of --set among the algorithm's name, its parameters and the budget.
func (f *solveFlags) sortSets() (params map[string]string, limits experiments.Limits, err error) {
	params = map[string]string{}
	for _, pair := range f.set {
		key, value, found := strings.Cut(pair, "=")
		key = textio.Key(key)
		switch {
		case !found:
			err = fmt.Errorf("--set %s: expected KEY=VALUE", pair)
		case key == "algorithm":
			f.algorithm = value
		case slices.Contains(experiments.LimitKeys, key):
			_, err = limits.Set(key, value)
		default:
			params[key] = value
		}
		if err != nil {
			break
		}
	}
	return params, limits, err
}

// deliver prints a result, and writes its other files. A failure of one does not keep back the
// rest.
func (f *solveFlags) deliver(
	out io.Writer, job solver.Job, result solver.Result, notSaved error,
) error {
	in := job.Instance
	var notPrinted error
	summary := summarize(job, f.algorithm, result)
	if f.json {
		notPrinted = json.NewEncoder(out).Encode(summary)
	} else {
		text := summary.text()
		// An interrupted search cannot simply be repeated.
		isOnlyHere := f.outputs.solution == "" && result.Status == solver.Interrupted
		if notSaved != nil || isOnlyHere {
			text += "\n" + string(problem.FormatSolution(in, result.Solution))
		}
		_, notPrinted = io.WriteString(out, text)
	}
	return errors.Join(notSaved, notPrinted,
		f.outputs.saveRoutes(in, result.Solution), f.outputs.draw(in, result))
}
