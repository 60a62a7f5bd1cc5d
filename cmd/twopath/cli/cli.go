// Package cli is the twopath command line. A program of your own that registers a method with
// package solver and then calls [Main] is twopath with that method added.
package cli

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/version"
)

// Main runs the command in os.Args, and exits with 0 on success, 1 on failure and 2 on misuse.
func Main() {
	experiments.WorkIfAsked()
	command, err := newRoot().ExecuteContextC(interruptible())
	if err == nil {
		os.Exit(0)
	}
	fmt.Fprintln(os.Stderr, "twopath:", err)
	if _, failed := errors.AsType[failure](err); failed {
		os.Exit(1)
	}
	fmt.Fprintf(os.Stderr, "See `%s --help`.\n", command.CommandPath())
	os.Exit(2)
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "twopath",
		Short: "Reproduction suite and solver for the 2-path network design problem",
		Example: `  twopath run quick          every table and figure of the paper, at small scale
  twopath solve a100-1       solve one instance
  twopath compare grasp-rc   compare a method with the baseline`,
		Version:       version.String(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.AddCommand(
		runCommand(), compareCommand(), tuneCommand(), submitCommand(), mergeCommand(),
		reportCommand(), figuresCommand(), checkCommand(),
		solveCommand(), verifyCommand(), generateCommand(), algorithmsCommand(),
	)
	root.InitDefaultCompletionCmd()
	for _, command := range root.Commands() {
		if command.Name() == "completion" {
			command.Example = "  source <(twopath completion bash)"
		}
	}
	return root
}

// failure is an error in the work itself. Any other error is one in the command line.
type failure struct{ error }

// misuse marks an error in the command line that is found during the work.
type misuse struct{ error }

type handler = func(cmd *cobra.Command, args []string) error

// action marks a command's errors as failures, except those that the command line caused.
func action(work handler) handler {
	return func(cmd *cobra.Command, args []string) error {
		err := work(cmd, args)
		_, marked := errors.AsType[misuse](err)
		isMisuse := marked || errors.Is(err, experiments.ErrOverride)
		if err == nil || isMisuse {
			return err
		}
		return failure{err}
	}
}
