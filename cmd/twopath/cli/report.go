package cli

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/analysis"
	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/interrupt"
	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/seeds"
	"github.com/twopath/twopath/internal/base/units"
)

func reportCommand() *cobra.Command {
	var flags reportFlags
	cmd := &cobra.Command{
		Use:   "report {DIR | CSV}...",
		Short: "Make the tables, figures and HTML page of stored results, or compare several",
		Long: `Report on a results folder, or on the results folders directly inside one.
Nothing is solved. The report of results/local/NAME goes to figures/local/NAME, and that of any
other DIR to DIR/report. One with --at, --width or a part of the runs goes beside that.

With several arguments, or with --baseline, compare all their variants in figures/local/A-vs-B.
A CSV file from elsewhere has the columns instance, variant, seed, cost and optionally seconds.
Its rows are marked as unverified. The traces of NAME.csv may be in NAME.traces.csv.`,
		Example: `  twopath report results/local/paper
  twopath report from-the-cluster --out report
  twopath report results/local/mine --variants mine --instances a100,a200 --seeds 1-5
  twopath report results/local/mine --targets 1%,0.5%
  twopath report results/local/mine --at 200ms --width 84mm --out for-the-paper
  twopath report results/local/mine theirs.csv --baseline mdm-grasp-rc`,
		Args: cobra.MinimumNArgs(1),
		RunE: action(func(cmd *cobra.Command, args []string) error {
			options, err := flags.options()
			if err != nil {
				return misuse{err}
			}
			options.Log = cmd.ErrOrStderr()
			_, err = awaitReport(cmd, func() (string, error) {
				return flags.report(cmd.OutOrStdout(), options, args)
			})
			return err
		}),
	}
	flags.add(cmd)
	return cmd
}

type reportFlags struct {
	out, baseline, at, width, seeds string
	targets, variants, instances    []string
}

func (f *reportFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.out, "out", "", "folder for the report")
	cmd.Flags().StringSliceVar(&f.variants, "variants", nil,
		"report only on these variants, and their baseline")
	cmd.Flags().StringSliceVar(&f.instances, "instances", nil,
		"report only on these instances or suites")
	cmd.Flags().StringVar(&f.seeds, "seeds", "", "report only on these seeds, such as 1-5")
	cmd.Flags().StringSliceVar(&f.targets, "targets", nil,
		"targets for time-to-target plots: costs, or percentages above the lowest cost, such as 1%")
	cmd.Flags().StringVar(&f.baseline, "baseline", "",
		"variant to compare the others with (default: the first folder's baseline)")
	cmd.Flags().StringVar(&f.at, "at", "",
		"compare by the cost that each run had at this time, such as 200ms")
	cmd.Flags().StringVar(&f.width, "width", "",
		"draw the figures for a column of this width, such as 84mm")
}

func (f *reportFlags) options() (o analysis.Options, err error) {
	o.Targets = f.targets
	o.Only = analysis.Choice{Variants: f.variants, Instances: f.instances}
	if f.seeds != "" {
		if o.Only.Seeds, err = seeds.Parse(f.seeds); err != nil {
			return o, fmt.Errorf("--seeds: %w", err)
		}
	}
	for _, target := range f.targets {
		if _, err := experiments.ParseTarget(strings.TrimSuffix(target, "%")); err != nil {
			return o, fmt.Errorf("--targets: %w", err)
		}
	}
	if f.at != "" {
		if o.At, err = units.Duration(f.at); err != nil {
			return o, fmt.Errorf("--at: %w", err)
		}
	}
	if f.width != "" {
		if o.WidthMillimetres, err = units.Width(f.width); err != nil {
			return o, fmt.Errorf("--width: %w", err)
		}
	}
	return o, nil
}

// report is on one folder, or else compares the variants of all the sources.
func (f *reportFlags) report(w io.Writer, o analysis.Options, sources []string) (string, error) {
	isOneFolder := len(sources) == 1 && !safe.IsFile(sources[0]) && f.baseline == ""
	switch {
	case f.out != "":
		o.Out = f.out
	case isOneFolder:
		o.Out, o.Place = reportFolder(sources[0]), analysis.Own
	default:
		o.Out, o.Place = comparisonFolder(sources, f.baseline), analysis.Usual
	}
	if isOneFolder {
		return o.Report(w, analysis.Selection{Dir: sources[0]})
	}
	return o.Compare(w, f.baseline, sources...)
}

// comparisonFolder lies apart from the report of any one of the sources.
func comparisonFolder(sources []string, baseline string) string {
	var names []string
	for _, source := range sources {
		names = append(names, strings.TrimSuffix(filepath.Base(source), ".csv"))
	}
	if len(names) == 1 {
		names = append(names, cmp.Or(baseline, "baseline"))
	}
	return filepath.Join("figures", "local", safe.FileName(strings.Join(names, "-vs-")))
}

// standardPlace matches a folder below results/local or results/reference, whose report goes to the
// same place below figures.
var standardPlace = lazy.Regexp(`^(.*/)?results/((?:local|reference)/.+)$`)

func reportFolder(results string) string {
	if m := standardPlace().FindStringSubmatch(filepath.Clean(results)); m != nil {
		return m[1] + "figures/" + m[2]
	}
	return filepath.Join(results, "report")
}

// awaitReport may be interrupted, because each of a report's files is written whole or not at all.
func awaitReport(cmd *cobra.Command, write func() (dir string, err error)) (string, error) {
	dir, err := interrupt.Await(cmd.Context(), write)
	if err == nil {
		page := filepath.Join(dir, "report.html")
		fmt.Fprintf(cmd.ErrOrStderr(), "Tables and figures are in %s; open %s\n", dir, page)
	}
	return dir, err
}
