package cli

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/internal/report/render/table"
	"github.com/twopath/twopath/solver"
)

func algorithmsCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "algorithms",
		Short:   "List the algorithms, with their parameters and defaults",
		Example: "  twopath algorithms",
		Args:    cobra.NoArgs,
		RunE: action(func(cmd *cobra.Command, _ []string) error {
			width := table.WidthOf(cmd.OutOrStdout())
			out := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, padding, ' ', 0)
			for _, method := range solver.Methods() {
				fmt.Fprint(out, table.Paragraph(method.Name+": "+method.Summary, width))
				fmt.Fprintln(out, parameterLines(method, width))
			}
			return out.Flush()
		}),
	}
}

const padding = 2

// parameterLines has a tab between each default and its help, which wraps at the width.
func parameterLines(method solver.Method, width int) (lines string) {
	const narrowestHelp = 20
	var defaults []string
	helpStart := 0
	for _, param := range method.Params() {
		text := "  " + param.Name + "=" + param.Value
		defaults = append(defaults, text)
		helpStart = max(helpStart, len(text)+padding)
	}
	for i, param := range method.Params() {
		help := table.Wrap(param.Help, max(narrowestHelp, width-helpStart))
		lines += defaults[i] + "\t" + strings.Join(help, "\n\t") + "\n"
	}
	return lines
}
