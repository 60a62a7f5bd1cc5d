package plan

import (
	"slices"

	"github.com/twopath/twopath/experiments/config"
	"github.com/twopath/twopath/internal/base/seeds"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

const maxRuns = 1_000_000

// Experiment is the plan for one results folder.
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
	Slurm          config.Slurm
	// Tunings are those that the experiment is the training or the test of.
	Tunings []records.Tuning
	// Warnings say what reading the instances changed in them.
	Warnings []string
	// Config plans this experiment again. It is nil for a training.
	Config *config.Experiment
}

// Instance is an instance's identity, and where to get it. It is loaded again for its runs, so that
// a plan of many large ones does not hold them all.
type Instance struct {
	records.Instance
	Source config.Instance
	// Files are those that it was read from.
	Files []string
}

func (in *Instance) size() solver.Size {
	return solver.Size{Nodes: in.Nodes, Edges: in.Edges, Demands: in.Demands}
}

func newExperiment(source *config.Experiment, inputs Inputs) (*Experiment, error) {
	variants, err := buildVariants(source.Variants, inputs)
	if err != nil {
		return nil, err
	}
	for _, v := range variants {
		if err := v.useClock(source.Clock.Clock); err != nil {
			return nil, err
		}
	}
	if err := checkBaseline(source.Baseline, variants); err != nil {
		return nil, err
	}
	if len(source.Instances)*len(variants)*len(source.Seeds) > maxRuns {
		return nil, source.Errorf("%d instances × %d variants × %d seeds are over the limit of "+
			"%d runs", len(source.Instances), len(variants), len(source.Seeds), maxRuns)
	}
	e := &Experiment{
		Name:           source.Name,
		Baseline:       source.Baseline.Value,
		Variants:       variants,
		Seeds:          source.Seeds,
		Report:         source.Report,
		Clock:          source.Clock.Clock,
		ReferenceClock: source.ReferenceClock,
		Slurm:          source.Slurm,
	}
	if err := e.addInstances(source.Instances, inputs); err != nil {
		return nil, err
	}
	e.Config = new(*source)
	e.Config.Instances = nil
	for _, in := range e.Instances {
		in.FurtherIterations = source.Further.On(in.Name)
		named := in.Source
		named.Name = in.Name
		e.Config.Instances = append(e.Config.Instances, named)
	}
	return e, e.assignTargets(source.Targets)
}

func (e *Experiment) addInstances(sources []config.Instance, inputs Inputs) error {
	names := map[string]bool{}
	for _, source := range sources {
		in, warnings, err := inputs.Identify(source)
		if err != nil {
			return err
		}
		if names[in.Name] {
			return source.Errorf("there are two instances named %s; write one as "+
				"{name: NAME, edges: FILE}", in.Name)
		}
		names[in.Name] = true
		e.Instances = append(e.Instances, in)
		e.Warnings = append(e.Warnings, warnings...)
	}
	slices.SortStableFunc(e.Instances, func(a, b *Instance) int { return a.Nodes - b.Nodes })
	return nil
}

func (e *Experiment) assignTargets(targets *config.Targets) (err error) {
	if targets == nil {
		return e.checkNoneNeedsTarget()
	}
	for _, in := range e.Instances {
		in.Targets, err = targets.For(in.Name)
		if err != nil {
			return err
		}
	}
	return nil
}

func (e *Experiment) checkNoneNeedsTarget() error {
	for _, v := range e.Variants {
		needsTarget := v.Program != nil && v.Program.Has("target")
		if needsTarget && v.budget.Target == nil {
			return v.origin.Errorf("the command has {target}, but there is no target")
		}
	}
	return nil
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
