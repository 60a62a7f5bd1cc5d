package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/internal/base/child"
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
	limits := addBudgetFlags(cmd, map[string]string{
		"iterations": "stop after this many iterations",
		"time":       "stop after this CPU time, such as 3s",
		"target":     "stop at this cost",
	})
	cmd.RunE = action(func(cmd *cobra.Command, args []string) error {
		f.set = append(f.set, limits()...)
		if cmd.Flags().Changed("algorithm") {
			f.set = slices.Insert(f.set, 0, "algorithm="+f.algorithm)
		}
		warnOfRepeatedKeys(cmd.ErrOrStderr(), f.set)
		return f.solve(cmd, args[0])
	})
	addDemandsFlag(cmd, &f.demands)
	flags := cmd.Flags()
	flags.StringVar(&f.algorithm, "algorithm", "hub-search", "method; twopath algorithms lists them")
	flags.IntVar(&f.seed, "seed", 1, "seed, from 1 to 2147483646")
	flags.StringArrayVar(&f.set, "set", nil, "KEY=VALUE for a parameter or a budget; repeatable")
	flags.StringVar(&f.out, "out", "", "write the solution to this file")
	flags.StringVar(&f.plot, "plot", "", "draw the network in this .png, .svg or .pdf file")
	flags.BoolVar(&f.json, "json", false, "print one JSON object")
	flags.BoolVar(&f.noBound, "no-bound", false,
		"skip the lower bound, which takes up to a few seconds")
	_ = cmd.RegisterFlagCompletionFunc("algorithm", completeAlgorithms)
	return cmd
}

func (f *solveFlags) solve(cmd *cobra.Command, instance string) error {
	log := cmd.ErrOrStderr()
	algorithm, limits, err := f.configure()
	if err != nil {
		return misuse{err}
	}
	if err := checkAlgorithm(log, algorithm); err != nil {
		return err
	}
	in, err := loadInstance(log, instance, f.demands)
	if err != nil {
		return err
	}
	if err := prepareOutputs(in.Files(), f.out, f.plot); err != nil {
		return err
	}
	size := solver.Size{Nodes: in.Nodes(), Edges: in.EdgeCount(), Demands: len(in.Demands())}
	job := solver.Job{Instance: in, Seed: f.seed, Budget: limits.For(size)}
	f.warnOfIgnoredKeys(log, algorithm, job.Budget)
	result, err := solver.Solve(cmd.Context(), algorithm, job)
	if err != nil {
		return fmt.Errorf("%s: %w", instance, err)
	}
	if result.Message != "" {
		fmt.Fprintln(log, "warning:", result.Message)
	}
	return f.deliver(cmd, in, result)
}

// configure finds every fault in the flags that can be found without a file.
func (f *solveFlags) configure() (solver.Algorithm, budget.Spec, error) {
	params, limits, err := f.sortSets()
	if err != nil {
		return nil, limits, err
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

// sortSets divides the pairs of --set among the algorithm's name, its parameters and the budget.
func (f *solveFlags) sortSets() (params map[string]string, limits budget.Spec, err error) {
	params = map[string]string{}
	for _, pair := range f.set {
		key, value, found := strings.Cut(pair, "=")
		key = textio.Key(key)
		switch {
		case !found:
			err = fmt.Errorf("--set %s: expected KEY=VALUE", pair)
		case key == "algorithm":
			f.algorithm = value
		case slices.Contains(budget.Keys, key):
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

func checkAlgorithm(log io.Writer, algorithm solver.Algorithm) error {
	if checker, ok := algorithm.(solver.Checker); ok {
		if err := checker.Check(); err != nil {
			return err
		}
	}
	user, ok := algorithm.(solver.EngineUser)
	if !ok {
		return nil
	}
	engine, notice := user.DescribeEngine()
	var err error
	if engine != solver.BuiltinEngine && notice == "" {
		notice, err = child.TempFolderNotice()
	}
	if notice != "" {
		fmt.Fprintln(log, "note:", notice)
	}
	return err
}

func (f *solveFlags) warnOfIgnoredKeys(log io.Writer, algorithm solver.Algorithm, b solver.Budget) {
	ignorer, ok := algorithm.(solver.KeyIgnorer)
	if !ok {
		return
	}
	ignored := budget.WithAllTimes(ignorer.IgnoredKeys(b))
	for _, pair := range f.set {
		if key, _, _ := strings.Cut(pair, "="); slices.Contains(ignored, textio.Key(key)) {
			fmt.Fprintf(log, "warning: %s has no effect on %s here\n", key, f.algorithm)
		}
	}
}

// deliver saves, prints and draws a result. A failure of one does not keep back the others.
func (f *solveFlags) deliver(cmd *cobra.Command, in *problem.Instance, result solver.Result) error {
	var notSaved, notPrinted error
	solutionFile := problem.FormatSolution(in, result.Solution)
	if f.out != "" {
		notSaved = os.WriteFile(f.out, solutionFile, 0o666)
	}
	interrupted := result.Status == solver.Interrupted
	wantsBound := !f.noBound && !interrupted
	if wantsBound && result.Bound == nil {
		result.Bound = new(bound.Lower(cmd.Context(), in))
	}
	summary := summarize(in, f.algorithm, f.seed, result)
	if f.json {
		notPrinted = json.NewEncoder(cmd.OutOrStdout()).Encode(summary)
	} else {
		text := summary.text()
		// An interrupted search cannot simply be repeated.
		edgesWouldBeLost := notSaved != nil || (f.out == "" && interrupted)
		if edgesWouldBeLost {
			text += "\n" + string(solutionFile)
		}
		_, notPrinted = io.WriteString(cmd.OutOrStdout(), text)
	}
	return errors.Join(notSaved, notPrinted, f.draw(in, result))
}

func (f *solveFlags) plotFormat() string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(f.plot), "."))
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
