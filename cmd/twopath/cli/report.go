package cli

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/analysis"
)

func reportCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "report DIR",
		Short: "Make the tables, figures and HTML page of stored results",
		Long: "Report on a results folder, or on the results folders directly inside one. " +
			"Nothing is solved.\nThe report of results/local/NAME goes to figures/local/NAME, " +
			"and that of any other DIR to DIR/report.",
		Example: `  twopath report results/local/paper
  twopath report from-the-cluster --out report`,
		Args: cobra.ExactArgs(1),
		RunE: action(func(cmd *cobra.Command, args []string) error {
			dir := args[0]
			return report(cmd, cmp.Or(out, reportFolder(dir)), analysis.Selection{Dir: dir})
		}),
	}
	cmd.Flags().StringVar(&out, "out", "", "folder for the report")
	return cmd
}

// standardPlace matches a folder below results/local or results/reference, whose report goes to the
// same place below figures.
var standardPlace = regexp.MustCompile(`^(.*/)?results/((?:local|reference)/.+)$`)

func reportFolder(results string) string {
	if m := standardPlace.FindStringSubmatch(filepath.Clean(results)); m != nil {
		return m[1] + "figures/" + m[2]
	}
	return filepath.Join(results, "report")
}

func report(cmd *cobra.Command, out string, selections ...analysis.Selection) error {
	if err := analysis.Report(cmd.OutOrStdout(), out, selections...); err != nil {
		return err
	}
	page := filepath.Join(out, "report.html")
	fmt.Fprintf(cmd.ErrOrStderr(), "Tables and figures are in %s; open %s\n", out, page)
	return nil
}
