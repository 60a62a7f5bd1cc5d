package cli

import (
	"errors"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/configs"
	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/check"
	"github.com/twopath/twopath/solver"
)

func addOverrideFlags(cmd *cobra.Command, o *experiments.Overrides) {
	flags := cmd.Flags()
	flags.StringVar(&o.Out, "out", "", "results folder (default: below results/local)")
	flags.StringSliceVar(&o.Instances, "instances", nil,
		"suites, names or files, in place of the config's")
	flags.StringVar(&o.Seeds, "seeds", "", "seeds such as 1-3 or 1,5,9, in place of the config's")
	flags.StringSliceVar(&o.Targets, "targets", nil, "target costs for time-to-target plots")
	addClockFlag(cmd, &o.Clock)
	flags.StringArrayVar(&o.Set, "set", nil,
		"KEY=VALUE for each variant that takes the key, or VARIANT.KEY=VALUE; repeatable")
	flags.StringArrayVar(&o.Redo, "redo", nil,
		"set this variant's stored runs aside and repeat them, as after a change to it; repeatable")
}

func addClockFlag(cmd *cobra.Command, name *string) {
	cmd.Flags().StringVar(name, "clock", "",
		"read time limits as cpu time, or as counted work, which repeats exactly on any machine")
	_ = cmd.RegisterFlagCompletionFunc("clock",
		cobra.FixedCompletions([]string{"cpu", "work"}, cobra.ShellCompDirectiveNoFileComp))
}

// runFlags are those of the commands that carry out a plan on this machine.
type runFlags struct {
	experiments.Options
	overrides experiments.Overrides
	dryRun    bool
	// brief shortens what the report prints.
	brief bool
}

func (f *runFlags) add(cmd *cobra.Command) {
	addOverrideFlags(cmd, &f.overrides)
	cmd.Flags().IntVarP(&f.Jobs, "jobs", "j", 0, "runs at a time (default: one for each core)")
	cmd.Flags().BoolVar(&f.dryRun, "dry-run", false,
		"show the plan and its estimated CPU time, and run nothing")
	cmd.Flags().BoolVar(&f.RetryFailed, "retry-failed", false, "repeat the runs that failed")
	cmd.Flags().BoolVar(&f.Strict, "strict", false,
		"finish and report, but exit with 1 if any run failed")
	cmd.PreRunE = func(cmd *cobra.Command, _ []string) error {
		f.Log, f.Vet = cmd.ErrOrStderr(), check.SameMethods
		if cmd.Flags().Changed("jobs") && f.Jobs < 1 {
			return errors.New("--jobs must be at least 1")
		}
		return nil
	}
}

// addBudgetFlags adds flags that are short for --set. The function that it returns lists those that
// were given, as pairs for --set.
func addBudgetFlags(cmd *cobra.Command, usage map[string]string) func() []string {
	for _, flag := range slices.Sorted(maps.Keys(usage)) {
		cmd.Flags().String(flag, "", usage[flag])
	}
	return func() (pairs []string) {
		for _, name := range slices.Sorted(maps.Keys(usage)) {
			if flag := cmd.Flag(name); flag.Changed {
				pairs = append(pairs, name+"="+flag.Value.String())
			}
		}
		return pairs
	}
}

func completeConfigs(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return configs.Names(), cobra.ShellCompDirectiveDefault
}

func completeAlgorithms(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	var names []string
	for _, method := range solver.Methods() {
		names = append(names, method.Name+"\t"+method.Summary)
	}
	return names, cobra.ShellCompDirectiveDefault
}
