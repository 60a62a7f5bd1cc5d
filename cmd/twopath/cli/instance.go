package cli

import (
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/internal/base/interrupt"
	"github.com/twopath/twopath/solver/problem"
)

// addSourceFlags adds those that say how an instance's files are read.
func addSourceFlags(cmd *cobra.Command, s *problem.Source) {
	flags := cmd.Flags()
	flags.StringVar(&s.Demands, "demands", "",
		"file of demands, or all for every pair (default: in or beside the network's file)")
	flags.StringVar(&s.Format, "format", "", "edges, matrix or sites: what a table is that may be several")
	flags.IntVar(&s.Top, "top", 0, "keep only so many demands, those of the greatest volume")
	flags.BoolVar(&s.Complete, "complete", false,
		"offer every connected pair as an edge, at its shortest distance over the links")
	flags.StringVar(&s.Asymmetric, "asymmetric", "",
		"min or max: the cost of a link whose directions differ")
	flags.StringVar(&s.CostColumn, "cost-column", "", "name or number of the column with the cost")
	flags.StringVar(&s.Zeros, "zeros", "", "free or absent: what a cost of 0 means in a matrix")
}

func loadInstance(cmd *cobra.Command, source problem.Source) (*problem.Instance, error) {
	if cmd.Flags().Changed("top") && source.Top < 1 {
		return nil, misuse{errors.New("--top must be at least 1")}
	}
	if err := source.Check(); err != nil {
		return nil, misuse{fmt.Errorf("--%w", err)}
	}
	in, err := interrupt.Await(cmd.Context(), source.Load)
	if err != nil {
		return nil, err
	}
	// Reading a large file leaves more garbage than the search needs memory.
	debug.FreeOSMemory()
	for _, warning := range in.Warnings() {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", warning)
	}
	return in, nil
}

// sayWhatWasRead lets a user see that a file was understood.
func sayWhatWasRead(cmd *cobra.Command, in *problem.Instance) {
	if in.Reading() != "" {
		fmt.Fprintln(cmd.ErrOrStderr(), "read", in.Reading())
	}
}
