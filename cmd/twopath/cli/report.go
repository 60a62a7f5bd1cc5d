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
			options := analysis.Options{Out: cmp.Or(out, reportFolder(dir))}
			return report(cmd, options, analysis.Selection{Dir: dir})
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

func report(cmd *cobra.Command, o analysis.Options, selections ...analysis.Selection) error {
	o.Log = cmd.ErrOrStderr()
	if err := o.Report(cmd.OutOrStdout(), selections...); err != nil {
		return err
	}
	page := filepath.Join(o.Out, "report.html")
	fmt.Fprintf(o.Log, "Tables and figures are in %s; open %s\n", o.Out, page)
	return nil
}
