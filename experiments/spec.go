// Package experiments is the harness: what `twopath run`, `compare` and `merge` do. Data moves one way:
//
//	YAML and flags → Spec → Plan → Units → a Worker process for each → rows in a results folder
//
// [Load] takes the first two steps, and [Plan.Run] the rest. The package draws no conclusions from
// the rows, which is for package analysis.
package experiments

import (
	"cmp"
	"slices"
)

// Spec is a config as it was written, with a field for each key of docs/configs.md. Every value is
// still text, and knows its file and line, so that the plan can say where a fault lies. A field's zero
// value stands for a key that was not given.
type Spec struct {
	Origin `yaml:"-"`

	Name         Text `yaml:"name,omitempty"`
	Folder       Text `yaml:"folder,omitempty"`
	ReportFolder Text `yaml:"report_folder,omitempty"`
	Extends      Text `yaml:"extends,omitempty"`

	Instances     List[InstanceSpec] `yaml:"instances,omitempty"`
	TestInstances List[InstanceSpec] `yaml:"test_instances,omitempty"`
	TuningRuns    Text               `yaml:"tuning_runs,omitempty"`
	TuningSeed    Text               `yaml:"tuning_seed,omitempty"`

	Seeds             List[Text]   `yaml:"seeds,omitempty"`
	Clock             Text         `yaml:"clock,omitempty"`
	Baseline          Text         `yaml:"baseline,omitempty"`
	Targets           ByInstance   `yaml:"targets,omitempty"`
	FurtherIterations ByInstance   `yaml:"further_iterations,omitempty"`
	ReferenceClock    Text         `yaml:"reference_clock,omitempty"`
	Report            List[Text]   `yaml:"report,omitempty"`
	Slurm             Settings     `yaml:"slurm,omitempty"`
	Variants          VariantSpecs `yaml:"variants,omitempty"`
	Set               Settings     `yaml:"set,omitempty"`

	// Experiments makes the config a list of others, which are run and reported together.
	Experiments List[Spec] `yaml:"experiments,omitempty"`

	// Files are those that it was read from.
	Files []string `yaml:"-"`
	// isInFile, until that is read, is the name by which a list of experiments refers to it.
	isInFile Text
}

// Overlay returns the spec with each key that another one has. A variant takes the place of its
// namesake, and the pairs under set add up.
func (s Spec) Overlay(over Spec) Spec {
	return Spec{
		Origin:            cmp.Or(over.Origin, s.Origin),
		Name:              cmp.Or(over.Name, s.Name),
		Folder:            cmp.Or(over.Folder, s.Folder),
		ReportFolder:      cmp.Or(over.ReportFolder, s.ReportFolder),
		Instances:         either(over.Instances, s.Instances),
		TestInstances:     either(over.TestInstances, s.TestInstances),
		TuningRuns:        cmp.Or(over.TuningRuns, s.TuningRuns),
		TuningSeed:        cmp.Or(over.TuningSeed, s.TuningSeed),
		Seeds:             either(over.Seeds, s.Seeds),
		Clock:             cmp.Or(over.Clock, s.Clock),
		Baseline:          cmp.Or(over.Baseline, s.Baseline),
		Targets:           either(over.Targets, s.Targets),
		FurtherIterations: either(over.FurtherIterations, s.FurtherIterations),
		ReferenceClock:    cmp.Or(over.ReferenceClock, s.ReferenceClock),
		Report:            either(over.Report, s.Report),
		Slurm:             either(over.Slurm, s.Slurm),
		Variants:          s.Variants.With(over.Variants...),
		Set:               slices.Concat(s.Set, over.Set),
		Experiments:       either(over.Experiments, s.Experiments),
		Files:             slices.Concat(s.Files, over.Files),
	}
}

func either[T interface{ IsZero() bool }](first, second T) T {
	if first.IsZero() {
		return second
	}
	return first
}

func (s Spec) isList() bool { return !s.Experiments.IsZero() }

// ByInstance has values for each instance's name, and under otherInstances those for the rest.
type ByInstance struct {
	Origin
	Settings
}

const otherInstances = "default"

// forAll gives every instance the same values.
func forAll(values List[Text]) ByInstance {
	if values.IsZero() {
		return ByInstance{}
	}
	return ByInstance{values.Origin, Settings{{otherInstances, values}}}
}

// IsZero is true of a key that was not given.
func (b ByInstance) IsZero() bool { return b.Origin == Origin{} }

func (b ByInstance) on(instance string) (values Setting, found bool) {
	if values, isListed := b.Find(instance); isListed {
		return values, true
	}
	return b.Find(otherInstances)
}

// among leaves out the names of other instances, and lists those.
func (b ByInstance) among(instances []string) (kept ByInstance, unused []string) {
	for _, s := range b.Settings {
		if s.Key == otherInstances || slices.Contains(instances, s.Key) {
			kept.Origin = b.Origin
			kept.Settings = append(kept.Settings, s)
		} else {
			unused = append(unused, s.Key)
		}
	}
	return kept, unused
}
