package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/internal/base/interrupt"
	"github.com/twopath/twopath/solver/problem"
)

func generateCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "generate NAME...",
		Short: "Write instances in the authors' two-file format",
		Long: "Write instances. A name is a family (a, sparse, light, wide or regional), " +
			"the number of nodes,\na dash and a seed. The suites paper and harder stand for many.",
		Example: `  twopath generate paper --out instances
  twopath generate a100-1 regional250-7 --out instances`,
		Args: cobra.MinimumNArgs(1),
		RunE: action(func(cmd *cobra.Command, args []string) error {
			for _, name := range expandSuites(args) {
				if err := generate(cmd.Context(), cmd.OutOrStdout(), name, out); err != nil {
					return err
				}
			}
			return nil
		}),
	}
	cmd.Flags().StringVar(&out, "out", ".", "folder for the files")
	return cmd
}

func expandSuites(args []string) (names []string) {
	for _, arg := range args {
		if suite := problem.Suite(arg); suite != nil {
			names = append(names, suite...)
		} else {
			names = append(names, arg)
		}
	}
	return names
}

func generate(ctx context.Context, listing io.Writer, name, dir string) error {
	in, err := interrupt.Await(ctx, func() (*problem.Instance, error) {
		return problem.Generate(name)
	})
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	write := func(file string, content func(io.Writer) error) error {
		path := filepath.Join(dir, file)
		if err := writeLarge(ctx, path, content); err != nil {
			return err
		}
		fmt.Fprintln(listing, path)
		return nil
	}
	edges, demands := problem.FileNames(name)
	if err := write(edges, in.WriteEdges); err != nil {
		return err
	}
	return write(demands, in.WriteDemands)
}
