// Package experiments lets a Go program do what `twopath run`, `compare`, `tune` and `merge` do.
// [Load] turns a YAML config into a plan, and [Plan.Run] does the plan's runs and stores them in a
// folder of CSV files. It can run the built-in methods, and any other that is registered with
// package solver.
//
// It draws no conclusions: package analysis does that from the folder. docs/configs.md lists a
// config's keys.
package experiments

import (
	"slices"

	"github.com/twopath/twopath/experiments/config"
	"github.com/twopath/twopath/experiments/plan"
	"github.com/twopath/twopath/experiments/runner"
	"github.com/twopath/twopath/internal/records"
)

// Overrides change a config, as the flags of `twopath run` do. Zero values change nothing.
type Overrides struct {
	// Out is the results folder. The default is below results/local.
	Out string
	// Instances replace a config's, and narrow those of a list of experiments.
	Instances []string
	Seeds     string
	Targets   []string
	// Clock is cpu or work, and says how every time limit is read.
	Clock string
	// Set holds KEY=VALUE for every variant that takes the key, or VARIANT.KEY=VALUE, or
	// EXPERIMENT.KEY=VALUE.
	Set []string
	// Redo names variants whose stored runs are set aside and done again. Only these may differ
	// from the stored variants of their names.
	Redo []string
	// Snapshot is the file in which [Plan.Submit] keeps the config files for the cluster's tasks.
	Snapshot string
}

func (o Overrides) flags() config.Flags {
	return config.Flags{
		Instances: o.Instances,
		Seeds:     o.Seeds,
		Targets:   o.Targets,
		Clock:     o.Clock,
		Set:       o.Set,
		Snapshot:  o.Snapshot,
	}
}

// ErrOverride matches an error whose cause is in the options, not in a file.
var ErrOverride = config.ErrFlag

// Plan is a config that has passed every check.
type Plan struct{ plan plan.Plan }

// Load reads a config file or an embedded config, and checks it and each of its instances.
func Load(nameOrPath string, o Overrides) (*Plan, error) {
	c, err := config.Load(nameOrPath, o.flags())
	if err != nil {
		return nil, err
	}
	return newPlan(c, o)
}

func newPlan(c *config.Config, o Overrides) (*Plan, error) {
	p, err := plan.New(c, o.Out, runner.Files{})
	if err != nil {
		return nil, err
	}
	if err := p.MarkRedone(o.Redo); err != nil {
		return nil, err
	}
	return &Plan{*p}, nil
}

// InputFiles lists the configs, instances and scripts that the plan reads.
func (p *Plan) InputFiles() []string { return p.plan.InputFiles() }

// Dir is the results folder. A list of experiments has a folder for each inside it.
func (p *Plan) Dir() string { return p.plan.Dir }

// ReportDir is the place that the config asks for its report. It is empty if it asks for none, or
// if the results do not go to their default folder.
func (p *Plan) ReportDir() string { return p.plan.ReportDir }

// Manifests returns each experiment as its results folder records it, before any run.
func (p *Plan) Manifests() (manifests []records.Manifest) {
	for _, e := range p.plan.Experiments {
		manifests = append(manifests, e.Manifest())
	}
	return manifests
}

// Part is the runs that a plan has in one folder, and what it asks to be reported of them.
type Part struct {
	Dir                 string
	Instances, Variants []string
	Seeds               []int
	Report              []string
}

// Parts has one Part for each experiment.
func (p *Plan) Parts() (parts []Part) {
	for _, e := range p.plan.Experiments {
		block := e.Block()
		parts = append(parts, Part{
			Dir:       e.Dir,
			Instances: block.Instances,
			Variants:  block.Variants,
			Seeds:     slices.Clone(e.Seeds),
			Report:    slices.Clone(e.Report),
		})
	}
	return parts
}
