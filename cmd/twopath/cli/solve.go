package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/internal/config/budget"
	"github.com/twopath/twopath/internal/report/render/chart"
	"github.com/twopath/twopath/internal/report/render/network"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/bound"
	"github.com/twopath/twopath/solver/problem"
)

type solveFlags struct {
	demands, algorithm, out, plot string
	seed                          int
	set                           []string
	json, noBound                 bool
}

func solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve INSTANCE",
		Short: "Solve one instance",
		Long: `Solve an instance: a file, or a name such as a100-1 or sparse300-7.
The solution is verified. Ctrl-C ends the search, and gives the best solution so far.`,
		Example: `  twopath solve regional100-1 --time 2s --plot network.png
  twopath solve edges.csv --demands demands.csv --out solution.csv
  twopath solve a100-1 --algorithm mpo --set num_fix=85 --json`,
		Args: cobra.ExactArgs(1),
	}
	limits := addBudgetFlags(cmd, map[string]string{"iterations": "stop after this many iterations", "time": "stop after this CPU time, such as 3s", "target": "stop at this cost"})
	cmd.RunE = action(func(cmd *cobra.Command, args []string) error {
		f.set = append(f.set, limits()...)
		return f.solve(cmd, args[0])
	})
	flags := cmd.Flags()
	flags.StringVar(&f.demands, "demands", "", "file of demands, if it is not found beside the edges")
	flags.StringVar(&f.algorithm, "algorithm", "hub-search", "method; twopath algorithms lists them")
	flags.IntVar(&f.seed, "seed", 1, "seed, from 1 to 2147483646")
	flags.StringArrayVar(&f.set, "set", nil, "KEY=VALUE for a parameter or a budget; repeatable")
	flags.StringVar(&f.out, "out", "", "write the solution to this file")
	flags.StringVar(&f.plot, "plot", "", "draw the network in this .png, .svg or .pdf file")
	flags.BoolVar(&f.json, "json", false, "print one JSON object")
	flags.BoolVar(&f.noBound, "no-bound", false, "skip the lower bound, which takes up to a few seconds")
	_ = cmd.RegisterFlagCompletionFunc("algorithm", completeAlgorithms)
	return cmd
}

func (f *solveFlags) configure() (solver.Algorithm, budget.Spec, error) {
	var limits budget.Spec
	params := map[string]string{}
	for _, pair := range f.set {
		key, value, found := strings.Cut(pair, "=")
		switch key = textio.Key(key); {
		case !found:
			return nil, limits, fmt.Errorf("--set %s: expected KEY=VALUE", pair)
		case key == "algorithm":
			f.algorithm = value
		case slices.Contains(budget.Keys, key):
			if _, err := limits.Set(key, value); err != nil {
				return nil, limits, err
			}
		default:
			params[key] = value
		}
	}
	method, err := solver.Lookup(strings.ToLower(f.algorithm))
	if err != nil {
		return nil, limits, err
	}
	if f.plot != "" && !slices.Contains(chart.Formats, f.plotFormat()) {
		return nil, limits, errors.New("--plot takes a file that ends in .png, .svg or .pdf")
	}
	algorithm, _, err := method.New(params)
	return algorithm, limits, errors.Join(err, parkmiller.CheckSeed(f.seed))
}

func (f *solveFlags) plotFormat() string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(f.plot), "."))
}

func (f *solveFlags) solve(cmd *cobra.Command, instance string) error {
	algorithm, limits, err := f.configure()
	if err != nil {
		return misuse{err}
	}
	if checker, ok := algorithm.(solver.Checker); ok {
		if err := checker.Check(); err != nil {
			return err
		}
	}
	if user, ok := algorithm.(solver.EngineUser); ok {
		if _, notice := user.DescribeEngine(); notice != "" {
			fmt.Fprintln(cmd.ErrOrStderr(), "note:", notice)
		}
	}
	for _, path := range []string{f.out, f.plot} {
		if err := checkOutput(path, instance, f.demands); err != nil {
			return err
		}
	}
	in, err := loadInstance(cmd.ErrOrStderr(), instance, f.demands)
	if err != nil {
		return err
	}
	result, err := solver.Solve(cmd.Context(), algorithm, solver.Job{Instance: in, Seed: f.seed, Budget: limits.For(in.Nodes(), in.EdgeCount(), len(in.Demands()))})
	if err != nil {
		return fmt.Errorf("%s: %w", instance, err)
	}
	if result.Message != "" {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", result.Message)
	}
	var unsaved error
	if f.out != "" {
		unsaved = os.WriteFile(f.out, problem.FormatSolution(in, result.Solution), 0o666)
	}
	if result.Bound == nil && !f.noBound && result.Status != solver.Interrupted {
		result.Bound = new(bound.Lower(cmd.Context(), in))
	}
	summary := summarize(in, f.algorithm, f.seed, result)
	if f.json {
		err = summary.writeJSON(cmd.OutOrStdout())
	} else {
		// The edges are printed where no file has them and the search cannot simply be repeated.
		err = summary.writeText(cmd.OutOrStdout(), unsaved != nil || f.out == "" && result.Status == solver.Interrupted)
	}
	return errors.Join(unsaved, err, f.draw(in, result))
}

func (f *solveFlags) draw(in *problem.Instance, result solver.Result) error {
	if f.plot == "" {
		return nil
	}
	image, err := network.Figure(in, result.Solution, result.Cost).Render(f.plotFormat())
	if err != nil {
		return err
	}
	return os.WriteFile(f.plot, image, 0o666)
}

// checkOutput fails before the search, so that no result is lost and no input overwritten.
func checkOutput(path string, inputs ...string) error {
	if path == "" {
		return nil
	}
	if existing, err := os.Stat(path); err == nil {
		for _, input := range inputs {
			if info, err := os.Stat(input); err == nil && os.SameFile(existing, info) {
				return misuse{fmt.Errorf("%s is an input, and would be overwritten", path)}
			}
		}
		if existing.IsDir() {
			return fmt.Errorf("%s is a folder, not a file", path)
		}
	}
	return os.MkdirAll(filepath.Dir(path), 0o777)
}

func loadInstance(log io.Writer, instance, demands string) (*problem.Instance, error) {
	in, err := problem.Load(instance, demands)
	if err != nil {
		return nil, err
	}
	// Reading a large file leaves more garbage than the search needs memory.
	debug.FreeOSMemory()
	for _, warning := range in.Warnings() {
		fmt.Fprintln(log, "warning:", warning)
	}
	return in, nil
}
