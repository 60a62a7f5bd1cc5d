package cli

import (
	"errors"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/analysis"
	"github.com/twopath/twopath/internal/records"
)

func figuresCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "figures",
		Short:   "Redraw every report of results/reference and results/local, without solving",
		Example: "  twopath figures",
		Args:    cobra.NoArgs,
		RunE: action(func(cmd *cobra.Command, _ []string) error {
			cmd.SetOut(io.Discard)
			candidates, _ := filepath.Glob("results/*/*")
			var failures []error
			for _, dir := range candidates {
				if _, err := records.Folders(dir); err == nil && standardPlace.MatchString(dir) {
					failures = append(failures, report(cmd, reportFolder(dir), analysis.Selection{Dir: dir}))
				}
			}
			if failures == nil {
				return errors.New("there are no results below results/local or results/reference")
			}
			return errors.Join(failures...)
		}),
	}
}
