package experiments

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/seeds"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/units"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

const maxRuns = 1_000_000

// defaultReport is what a config asks for if it names no report.
const defaultReport = "comparison"

// Experiment is the plan for one results folder: instances × variants × seeds.
type Experiment struct {
	Name, Dir, Baseline string
	// InList is true under the config key experiments.
	InList bool
	// Instances are in rising order of size.
	Instances []*Instance
	// Variants has each leader before its followers.
	Variants       []*Variant
	Seeds          []int
	Report         []string
	Clock          solver.Clock
	ReferenceClock bool
	Cluster        Cluster
	// Tunings are those that the experiment is the training or the test of.
	Tunings []records.Tuning
	// Spec plans this experiment again, with no other config and no flag. It is nil for a training.
	Spec *Spec
}

// newExperiment takes a spec that is resolved.
func newExperiment(spec Spec) (e *Experiment, err error) {
	e = &Experiment{Name: spec.Name.Value}
	// The instances come last, because reading them can take long.
	for _, step := range []func(Spec) error{
		checkNoneIsTuned, e.takePlainKeys, e.takeVariants, e.takeInstances, e.takeTargets, e.takeFurther,
	} {
		if err := step(spec); err != nil {
			return nil, err
		}
	}
	e.Spec = e.standalone(spec)
	return e, nil
}

// checkNoneIsTuned keeps any other command than tune from quietly running the present values on the
// training instances.
func checkNoneIsTuned(spec Spec) error {
	for _, v := range spec.Variants {
		if v.Tune != nil {
			return v.Errorf("a config with the key tune is for `twopath tune`, " +
				"which writes the winners to a config that this command takes")
		}
	}
	return nil
}

// takePlainKeys reports the faults of all of them at once.
func (e *Experiment) takePlainKeys(spec Spec) error {
	var errs [6]error
	e.Clock, errs[0] = spec.ClockOfLimits()
	e.Seeds, errs[1] = parseSeeds(spec.Seeds)
	e.Baseline, errs[2] = spec.Baseline.Or("baseline", "")
	e.Report, errs[3] = parseReport(spec.Report)
	e.ReferenceClock, errs[4] = spec.ReferenceClock.isTrue("reference_clock")
	e.Cluster, errs[5] = newCluster(spec.Slurm)
	return errors.Join(errs[:]...)
}

// ClockOfLimits returns the clock that all of the spec's limits are read on.
func (s Spec) ClockOfLimits() (solver.Clock, error) {
	if s.Clock.IsZero() {
		return solver.CPUClock, nil
	}
	clock, err := ParseClock(s.Clock.Value)
	if err != nil {
		return clock, s.Clock.Errorf("%w", err)
	}
	return clock, nil
}

func parseSeeds(list List[Text]) ([]int, error) {
	if list.IsZero() {
		return seeds.Parse("1-10")
	}
	// An empty item must not vanish among the separators.
	items := lists.Collect(list.Items, func(item Text) string { return cmp.Or(item.Value, "?") })
	parsed, err := seeds.Parse(strings.Join(items, ","))
	if err != nil {
		return nil, list.Errorf("seeds: %w", err)
	}
	return parsed, nil
}

func parseReport(list List[Text]) (items []string, err error) {
	if list.IsZero() {
		return []string{defaultReport}, nil
	}
	for _, item := range list.Items {
		name := strings.ToLower(item.Value)
		if !slices.Contains(records.ReportItems, name) {
			return nil, item.Errorf("%w", suggest.Unknown("report", item.Value, records.ReportItems))
		}
		items = append(items, name)
	}
	return items, nil
}

func (e *Experiment) takeVariants(spec Spec) (err error) {
	if e.Variants, err = spec.Variants.Build(e.Clock); err != nil {
		return err
	}
	return checkBaseline(spec.Baseline, e.Variants)
}

func (e *Experiment) takeInstances(spec Spec) error {
	if spec.Instances.IsZero() {
		return spec.Errorf("the config has no instances")
	}
	entries, err := expand(spec.Instances)
	if err != nil {
		return err
	}
	if len(entries)*len(e.Variants)*len(e.Seeds) > maxRuns {
		return spec.Errorf("%d instances × %d variants × %d seeds are over the limit of %d runs",
			len(entries), len(e.Variants), len(e.Seeds), maxRuns)
	}
	e.Instances, err = Identify(spec.Instances)
	return err
}

// takeTargets gives each instance its targets once, and the highest first.
func (e *Experiment) takeTargets(spec Spec) error {
	if spec.Targets.IsZero() {
		return e.checkNoneNeedsTarget()
	}
	for _, in := range e.Instances {
		list, found := spec.Targets.on(in.Name)
		if !found {
			return spec.Targets.Errorf("there is no target for instance %s", in.Name)
		}
		for _, item := range list.Items {
			target, err := ParseTarget(item.Value)
			if err != nil {
				return item.Errorf("targets: %w", err)
			}
			in.Targets = append(in.Targets, target)
		}
		in.Targets = lists.SortedSet(in.Targets)
		slices.Reverse(in.Targets)
	}
	return nil
}

func (e *Experiment) checkNoneNeedsTarget() error {
	for _, v := range e.Variants {
		needsTarget := v.Program != nil && v.Program.has("target")
		if needsTarget && v.limits.Target == nil {
			return v.origin.Errorf("the command has {target}, but there is no target")
		}
	}
	return nil
}

func (e *Experiment) takeFurther(spec Spec) error {
	const most = 1_000_000_000
	counts := map[string]int{}
	for _, s := range spec.FurtherIterations.Settings {
		count, err := units.Int(strings.Join(Words(s.List), ", "), 0, most)
		if err != nil {
			return s.Errorf("further_iterations: %w", err)
		}
		counts[s.Key] = count
	}
	for _, in := range e.Instances {
		if s, found := spec.FurtherIterations.on(in.Name); found {
			in.FurtherIterations = counts[s.Key]
		}
	}
	return nil
}

// standalone has all that decides the runs and their report, with the defaults spelt out.
func (e *Experiment) standalone(spec Spec) *Spec {
	own := &Spec{
		Origin:         spec.Origin,
		Name:           spec.Name,
		Instances:      SpecsOf(e.Instances, spec.Origin),
		Seeds:          spec.One(seeds.Format(e.Seeds)),
		Clock:          spec.Text(e.Clock.String()),
		Baseline:       spec.Baseline,
		ReferenceClock: spec.ReferenceClock,
		Report:         List[Text]{spec.Origin, lists.Collect(e.Report, spec.Text), true},
		Variants:       spec.Variants,
	}
	own.Targets, _ = spec.Targets.among(e.Block().Instances)
	own.FurtherIterations, _ = spec.FurtherIterations.among(e.Block().Instances)
	return own
}

// SpecsOf returns the list that names exactly these instances.
func SpecsOf(instances []*Instance, origin Origin) List[InstanceSpec] {
	specOf := func(in *Instance) InstanceSpec { return in.Spec }
	return List[InstanceSpec]{origin, lists.Collect(instances, specOf), true}
}

// Manifest is the plan as a results folder records it.
func (e *Experiment) Manifest() records.Manifest {
	m := records.Manifest{Name: e.Name, InList: e.InList, Baseline: e.Baseline, Report: e.Report}
	m.ReferenceClock = e.ReferenceClock
	for _, in := range e.Instances {
		m.Instances = append(m.Instances, in.Instance)
	}
	for _, v := range e.Variants {
		m.Variants = append(m.Variants, v.Variant)
	}
	m.Tunings = e.Tunings
	// A training has no seeds, because its runs are not known beforehand.
	if e.Seeds != nil {
		m.Plan = []records.Block{e.Block()}
	}
	return m
}

// Block names the planned runs.
func (e *Experiment) Block() records.Block {
	block := records.Block{Seeds: seeds.Format(e.Seeds)}
	for _, in := range e.Instances {
		block.Instances = append(block.Instances, in.Name)
	}
	for _, v := range e.Variants {
		block.Variants = append(block.Variants, v.Name)
	}
	return block
}
