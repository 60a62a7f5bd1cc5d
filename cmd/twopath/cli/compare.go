package cli

import (
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/configs"
	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/interrupt"
	"github.com/twopath/twopath/solver"
)

func compareCommand() *cobra.Command {
	var flags runFlags
	var comparison experiments.Comparison
	cmd := &cobra.Command{
		Use:   "compare {ALGORITHM... | CONFIG | -- COMMAND...}",
		Short: "Compare variants with the baseline, and give a verdict",
		Long: `Compare algorithms, a config's variants or an outside program with the baseline.
Without a config, each gets 1 s of CPU time on ten instances and five seeds. A budget holds for all,
and any other --set for the new variants alone. A command takes the placeholders {edges}, {demands},
{solution}, {seed}, {time}, {iterations}, {target}, {trace} and {measurements}.`,
		Example: `  twopath compare grasp-rc hub-search
  twopath compare mdm-grasp-rc --set pool=20 --iterations 500
  twopath compare mpo --iterations 1000 --same-time --clock work
  twopath compare grasp-rc --time '[50ms,200ms]'
  twopath compare -- python3 greedy.py {edges} {demands} {seed} {time} {solution} {trace}`,
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: completeAlgorithms,
	}
	limits := addBudgetFlags(cmd, map[string]string{
		"iterations":    "budget in iterations",
		"time":          "budget in time, such as 2s, or a list such as [50ms,200ms]",
		"time-per-node": "budget in time for each node, such as 10ms",
		"target":        "stop at this cost",
	})
	cmd.RunE = action(func(cmd *cobra.Command, args []string) error {
		flags.overrides.Set = append(flags.overrides.Set, limits()...)
		if err := takeArguments(&comparison, args, cmd.ArgsLenAtDash()); err != nil {
			return misuse{err}
		}
		plan, err := interrupt.Await(cmd.Context(), func() (*experiments.Plan, error) {
			return comparison.Plan(flags.overrides)
		})
		if err != nil {
			return err
		}
		return flags.carryOut(cmd, plan)
	})
	flags.add(cmd)
	cmd.Flags().StringVar(&comparison.Name, "name", "", "the variant's name in the report")
	cmd.Flags().StringVar(&comparison.Baseline, "baseline", "",
		"algorithm to compare with (default mdm-grasp-rc)")
	cmd.Flags().BoolVar(&comparison.SameTime, "same-time", false,
		"give the baseline the time that the first variant took")
	return cmd
}

// takeArguments sorts them into algorithms, a config and a command. The command is what follows the
// dash, whose place is −1 if there is none.
func takeArguments(c *experiments.Comparison, args []string, dash int) error {
	c.Algorithms = args
	if dash >= 0 {
		c.Algorithms = args[:dash]
		c.Command = args[dash:]
	}
	hasOneArgument := dash < 0 && len(args) == 1
	if !hasOneArgument || !isConfig(args[0]) {
		return nil
	}
	c.Config = args[0]
	if c.Name != "" || c.Baseline != "" || c.SameTime {
		return errors.New(
			"--name, --baseline and --same-time do not apply to a config; write them in it")
	}
	return nil
}

func isConfig(arg string) bool {
	if _, err := solver.Lookup(arg); err == nil {
		return false
	}
	_, err := os.Stat(arg)
	isPath := err == nil || strings.ContainsAny(arg, "./")
	return isPath || slices.Contains(configs.Names(), arg)
}
