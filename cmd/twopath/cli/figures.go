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
			dirs := storedResults()
			if dirs == nil {
				return errors.New("there are no results below results/local or results/reference")
			}
			var failures []error
			for _, dir := range dirs {
				options := analysis.Options{Out: reportFolder(dir), Place: analysis.Own, Log: cmd.ErrOrStderr()}
				_, err := awaitReport(cmd, func() (string, error) {
					return options.Report(io.Discard, analysis.Selection{Dir: dir})
				})
				failures = append(failures, err)
			}
			return errors.Join(failures...)
		}),
	}
}

func storedResults() (dirs []string) {
	candidates, _ := filepath.Glob("results/*/*")
	for _, dir := range candidates {
		folders, _ := records.Folders(dir)
		if folders != nil && standardPlace().MatchString(dir) {
			dirs = append(dirs, dir)
		}
	}
	return dirs
}
