package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/export"
	"github.com/twopath/twopath/internal/export/network"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

// outputs are the files that solve writes. An empty path is none.
type outputs struct{ solution, routes, model, plot string }

func (o *outputs) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&o.solution, "out", "",
		"write the solution to this .csv, .graphml or text file")
	flags.StringVar(&o.routes, "routes", "", "write each demand's route to this .csv file")
	flags.StringVar(&o.model, "model", "", "write the model to this .lp file, for another solver")
	flags.StringVar(&o.plot, "plot", "", "draw the network in this .png, .svg or .pdf file")
}

func extensionOf(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// otherFormats are extensions that promise what solve cannot write.
var otherFormats = strings.Fields("json geojson xml yaml yml tsv xls xlsx ods parquet " +
	"gml gexf dot gv shp gpkg kml mps html gz zip png svg pdf jpg jpeg")

// check refuses a name whose extension its file would belie. It also takes --out for --model.
func (o *outputs) check() error {
	if extensionOf(o.solution) == "lp" && o.model == "" {
		o.model, o.solution = o.solution, ""
	}
	isSpecial := func(path string, more ...string) bool {
		return slices.Contains(append(more, otherFormats...), extensionOf(path))
	}
	switch {
	case isSpecial(o.solution, "lp"):
		return fmt.Errorf("--out cannot write the format .%s; it takes .csv, .graphml, .lp for "+
			"the model, and any ordinary name for text. See also --json and --plot",
			extensionOf(o.solution))
	case isSpecial(o.routes, "lp", "graphml"):
		return fmt.Errorf("--routes writes CSV, not the format .%s", extensionOf(o.routes))
	case isSpecial(o.model, "csv", "graphml"):
		return fmt.Errorf("--model writes an LP file, not the format .%s", extensionOf(o.model))
	case o.plot != "" && !slices.Contains(chart.Formats, extensionOf(o.plot)):
		return errors.New("--plot takes a file that ends in .png, .svg or .pdf")
	}
	return nil
}

// prepare does all that can fail before the search, and writes the model, which needs none.
func (o *outputs) prepare(ctx context.Context, in *problem.Instance) error {
	err := prepareOutputs(in.Files(), o.solution, o.routes, o.model, o.plot)
	if err != nil || o.model == "" {
		return err
	}
	return writeLarge(ctx, o.model, func(w io.Writer) error { return export.LP(w, in) })
}

// spare fails if an output would overwrite the start. The solution may, because it is never dearer.
func (o *outputs) spare(start string) error {
	for _, path := range []string{o.routes, o.model, o.plot} {
		if path != "" && start != "" && safe.SameFile(path, start) {
			return fmt.Errorf("%s is the start, and only the solution may replace it", path)
		}
	}
	return nil
}

func (o *outputs) saveSolution(in *problem.Instance, solution problem.Solution) error {
	format := problem.FormatSolution
	switch extensionOf(o.solution) {
	case "csv":
		format = export.CSV
	case "graphml":
		format = export.GraphML
	}
	if o.solution == "" {
		return nil
	}
	return safe.WriteFile(o.solution, format(in, solution))
}

func (o *outputs) saveRoutes(in *problem.Instance, solution problem.Solution) error {
	if o.routes == "" {
		return nil
	}
	return safe.WriteFile(o.routes, export.Routes(in, solution))
}

func (o *outputs) draw(in *problem.Instance, result solver.Result) error {
	if o.plot == "" {
		return nil
	}
	image, err := network.Figure(in, result.Solution, result.Cost).Render(extensionOf(o.plot))
	if err != nil {
		return err
	}
	return safe.WriteFile(o.plot, image)
}
