package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/solver"
)

func algorithmsCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "algorithms",
		Short:   "List the algorithms, with the type, range and default of each parameter",
		Example: "  twopath algorithms\n  twopath algorithms --json",
		Args:    cobra.NoArgs,
		RunE: action(func(cmd *cobra.Command, _ []string) error {
			if asJSON {
				return json.NewEncoder(cmd.OutOrStdout()).Encode(describeMethods())
			}
			return printMethods(cmd.OutOrStdout())
		}),
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print a JSON list")
	return cmd
}

func printMethods(w io.Writer) error {
	width := render.WidthOf(w)
	out := tabwriter.NewWriter(w, 0, 0, padding, ' ', 0)
	for _, method := range solver.Methods() {
		fmt.Fprint(out, render.Paragraph(method.Name+": "+method.Summary, width))
		fmt.Fprintln(out, parameterLines(method, width))
	}
	return out.Flush()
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
		help := render.Wrap(param.Help+" ("+typeAndRange(param)+")", max(narrowestHelp, width-helpStart))
		lines += defaults[i] + "\t" + strings.Join(help, "\n\t") + "\n"
	}
	return lines
}

func typeAndRange(param solver.Param) string {
	switch {
	case param.Least == "":
		return param.Type
	case param.Most == strconv.Itoa(math.MaxInt32):
		return param.Type + ", at least " + param.Least
	}
	return param.Type + ", " + param.Least + " to " + param.Most
}

type methodJSON struct {
	Name       string          `json:"name"`
	Summary    string          `json:"summary"`
	Parameters []parameterJSON `json:"parameters"`
}

type parameterJSON struct {
	Name string `json:"name"`
	Type string `json:"type"`
	// Default is text, as --set takes it.
	Default string      `json:"default"`
	Min     json.Number `json:"min,omitempty"`
	Max     json.Number `json:"max,omitempty"`
	Choices []string    `json:"choices,omitempty"`
	Help    string      `json:"help"`
}

func describeMethods() (methods []methodJSON) {
	for _, method := range solver.Methods() {
		described := methodJSON{method.Name, method.Summary, []parameterJSON{}}
		for _, p := range method.Params() {
			described.Parameters = append(described.Parameters, parameterJSON{
				Name:    p.Name,
				Type:    p.Type,
				Default: p.Value,
				Min:     finite(p.Least),
				Max:     finite(p.Most),
				Choices: p.Choices(),
				Help:    p.Help,
			})
		}
		methods = append(methods, described)
	}
	return methods
}

// finite is empty for an infinite bound, which JSON cannot hold.
func finite(bound string) json.Number {
	if strings.HasSuffix(bound, "Inf") {
		return ""
	}
	return json.Number(bound)
}
