// Package config turns a YAML file, the command line's flags and `twopath compare` into one typed
// [Config]. Each value keeps its origin, so that a later stage can say where a fault lies.
//
// It reads no instance and builds no method: package plan does that. docs/configs.md has the keys.
package config

import "github.com/twopath/twopath/solver"

// Config is one experiment, or a list of them that are run and reported together.
type Config struct {
	Origin
	// Folder is the default place of the results, below results/local.
	Folder string
	// ReportFolder is that of their report, below figures/local. If empty, it is Folder.
	ReportFolder string
	// IsList is true under the key experiments. Each then gets a folder of its own inside Folder.
	IsList      bool
	Experiments []*Experiment
	// Warnings name the keys and flags that have no effect, and any doubt of a file's encoding.
	Warnings []string
	// Snapshot has the files that were read. Only one that Flags named has engines too.
	Snapshot Snapshot

	// sets wait for applySets, and hold for all experiments of a list.
	sets []Setting
}

// Experiment is instances × variants × seeds.
type Experiment struct {
	Origin
	Name      string
	Instances []Instance
	Variants  []*Variant
	Seeds     []int
	// Baseline has no value if the config names none.
	Baseline Text
	// Targets is nil without any.
	Targets        *Targets
	Further        FurtherIterations
	Clock          Clock
	ReferenceClock bool
	Report         []string
	Slurm          Slurm
	// Tuning is nil unless the config is for `twopath tune`.
	Tuning *Tuning

	// sets wait for applySets.
	sets []Setting
}

// Clock is the one that all of an experiment's limits are read on.
type Clock struct {
	solver.Clock
	// IsBuiltIn is true if an embedded config chose it, and not the user.
	IsBuiltIn bool
}

// Flags are what the command line changes in a config. Zero values change nothing.
type Flags struct {
	// Instances replace a config's, and narrow those of a list of experiments.
	Instances []string
	Seeds     string
	Targets   []string
	Clock     string
	// Set holds pairs KEY=VALUE, VARIANT.KEY=VALUE or EXPERIMENT.KEY=VALUE.
	Set []string
	// Snapshot names a file that stands in for the config files.
	Snapshot string
	// Tuning is nil for any command but tune.
	Tuning *TuningFlags
}

// Load reads a config file, or the embedded config of that name.
func Load(nameOrPath string, flags Flags) (*Config, error) {
	c, err := loadBeforeSets(nameOrPath, flags)
	if err != nil {
		return nil, err
	}
	return c, c.applySets(flags.Set)
}

func loadBeforeSets(nameOrPath string, flags Flags) (*Config, error) {
	r, err := newReader(flags.Snapshot)
	if err != nil {
		return nil, err
	}
	doc, err := r.read(nameOrPath, Origin{})
	if err != nil {
		return nil, err
	}
	return r.decode(doc, flags)
}
