package tune

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/experiments/tune/irace"
)

// Describe prints the tuning and its estimated time. It runs and writes nothing, but asks irace
// whether it takes the tuning.
func (t *Tuning) Describe(ctx context.Context, w io.Writer, o experiments.Options) error {
	o = o.WithDefaults()
	expected, err := t.preview(o)
	if err != nil {
		return err
	}
	races, err := t.startRaces(ctx)
	defer races.close()
	if err != nil && !errors.Is(err, irace.ErrMissing) {
		return err
	}
	warnings := t.warnings()
	for _, doubt := range []error{err, t.checkDesign()} {
		if doubt != nil {
			warnings = append(warnings, doubt.Error())
		}
	}
	for _, warning := range warnings {
		fmt.Fprintln(o.Log, "warning:", warning)
	}
	if _, err := io.WriteString(w, t.describeTraining(expected.Forecast(o.Jobs))); err != nil {
		return err
	}
	if winnersAreUnknown := expected != nil; winnersAreUnknown {
		_, err := io.WriteString(w, t.describeRehearsal(o.Jobs))
		return err
	}
	test, err := t.test()
	if err != nil {
		return err
	}
	return test.Describe(w, o)
}

func (t *Tuning) describeTraining(forecast string) string {
	rows := [][2]string{t.training.InstancesRow(), {"clock", t.training.Clock.String()}}
	for _, v := range t.tuned {
		rows = append(rows, [2]string{v.Variant, fmt.Sprintf("at most %d runs", v.Runs)})
		for _, p := range v.Parameters {
			rows = append(rows, [2]string{"  " + p.Name, p.Space() + ", default " + p.Default})
		}
	}
	return experiments.Description(t.training.Name, t.training.Dir, rows, forecast)
}

// describeRehearsal counts no run of the test as done.
func (t *Tuning) describeRehearsal(jobs int) string {
	test := t.rehearsedTest()
	names := [2]string{"variants", strings.Join(test.Block().Variants, " ")}
	rows := [][2]string{test.InstancesRow(), test.SeedsRow(), names}
	return experiments.Description(test.Name, test.Dir, rows, test.Units(experiments.Whole).Forecast(jobs))
}

// checkDesign fails if even a win on every test instance would not be significant.
func (t *Tuning) checkDesign() error {
	test := t.rehearsedTest()
	networks := map[string]bool{}
	for _, in := range test.Instances {
		networks[in.SHA256] = true
	}
	contenders, baselines := 0, 0
	for _, v := range test.Variants {
		if !v.Once() {
			contenders++
		}
		if v.Family == test.Baseline {
			baselines++
		}
	}
	// The defaults are corrected by themselves. A winner is always compared with them at least.
	comparisons := max(1, contenders-len(t.tuned)-max(1, baselines))
	if needed := stats.FewestPairs(comparisons); len(networks) < needed {
		return fmt.Errorf("this test is too small to reach a verdict: no result can be significant "+
			"on fewer than %d test instances, and it has %d",
			needed, len(networks))
	}
	return nil
}
