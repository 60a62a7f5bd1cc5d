package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/google/renameio/v2"
	"github.com/spf13/cobra"

	"github.com/twopath/twopath/solver/problem"
)

func generateCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "generate NAME...",
		Short: "Write instances in the authors' two-file format",
		Long: `Write instances. A name is a family (a, sparse, light, wide or regional), the number of nodes,
a dash and a seed. The suites paper and harder stand for many.`,
		Example: "  twopath generate paper --out instances\n  twopath generate a100-1 regional250-7 --out instances",
		Args:    cobra.MinimumNArgs(1),
		RunE: action(func(cmd *cobra.Command, args []string) error {
			for _, arg := range args {
				names := problem.Suite(arg)
				if names == nil {
					names = []string{arg}
				}
				for _, name := range names {
					if err := errors.Join(cmd.Context().Err(), generate(cmd.OutOrStdout(), name, out)); err != nil {
						return err
					}
				}
			}
			return nil
		}),
	}
	cmd.Flags().StringVar(&out, "out", ".", "folder for the files")
	return cmd
}

func generate(listing io.Writer, name, dir string) error {
	in, err := problem.Generate(name)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	write := func(name string, content func(io.Writer) error) error {
		file, err := renameio.NewPendingFile(filepath.Join(dir, name), renameio.WithTempDir(dir), renameio.WithPermissions(0o666))
		if err != nil {
			return err
		}
		if err = content(file); err == nil {
			err = file.CloseAtomicallyReplace()
		}
		if err == nil {
			fmt.Fprintln(listing, filepath.Join(dir, name))
		}
		return errors.Join(err, file.Cleanup())
	}
	edges, demands := problem.FileNames(name)
	return errors.Join(write(edges, in.WriteEdges), write(demands, in.WriteDemands))
}
