package cli

import (
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/configs"
	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/solver"
)

func compareCommand() *cobra.Command {
	var flags runFlags
	var c experiments.Comparison
	cmd := &cobra.Command{
		Use:   "compare {ALGORITHM... | CONFIG | -- COMMAND...}",
		Short: "Compare variants with the baseline, and give a verdict",
		Long: `Compare algorithms, a config's variants or an outside program with the baseline.
Without a config, each gets 1 s of CPU time on ten instances and five seeds. A budget holds for all,
and any other --set for the new variants alone. A command takes the placeholders {edges}, {demands},
{solution}, {seed}, {time}, {iterations} and {target}.`,
		Example: `  twopath compare grasp-rc hub-search
  twopath compare mdm-grasp-rc --set pool=20 --iterations 500
  twopath compare mpo --iterations 1000 --same-time
  twopath compare -- python3 greedy.py {edges} {demands} {seed} {time} {solution}`,
		Args: cobra.MinimumNArgs(1), ValidArgsFunction: completeAlgorithms,
	}
	limits := addBudgetFlags(cmd, map[string]string{
		"iterations": "budget in iterations", "time": "budget in CPU time, such as 2s",
		"time-per-node": "budget in CPU time for each node, such as 10ms", "target": "stop at this cost",
	})
	cmd.RunE = action(func(cmd *cobra.Command, args []string) error {
		flags.overrides.Set = append(flags.overrides.Set, limits()...)
		if dash := cmd.ArgsLenAtDash(); dash >= 0 {
			args, c.Command = args[:dash], args[dash:]
		}
		if c.Algorithms = args; len(args) == 1 && c.Command == nil && isConfig(args[0]) {
			if c.Config = args[0]; c.Name != "" || c.Baseline != "" || c.SameTime {
				return misuse{errors.New("--name, --baseline and --same-time do not apply to a config; write them in it")}
			}
		}
		plan, err := c.Plan(flags.overrides)
		if err != nil {
			return err
		}
		return flags.carryOut(cmd, plan, "comparison")
	})
	flags.add(cmd)
	cmd.Flags().StringVar(&c.Name, "name", "", "the variant's name in the report")
	cmd.Flags().StringVar(&c.Baseline, "baseline", "", "algorithm to compare with (default mdm-grasp-rc)")
	cmd.Flags().BoolVar(&c.SameTime, "same-time", false, "give the baseline the time that the first variant took")
	return cmd
}

func isConfig(arg string) bool {
	if _, err := solver.Lookup(arg); err == nil {
		return false
	}
	_, err := os.Stat(arg)
	return err == nil || strings.ContainsAny(arg, "./") || slices.Contains(configs.Names(), arg)
}
