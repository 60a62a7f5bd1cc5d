// Package records is the results folder, which package experiments writes and package analysis reads: its
// format, its safety against crashes, and merging and sealing. docs/formats.md describes the files.
// Released versions of the format must stay readable.
package records

import (
	"slices"

	"github.com/twopath/twopath/internal/base/seeds"
)

// FormatVersion is the version that this program writes, and the newest that it reads.
const FormatVersion = 2

const (
	manifestFile = "manifest.json"
	runsFile     = "runs.csv"
	maxFileBytes = 4 << 30
)

// ReportItems are what a manifest may ask its report to hold.
var ReportItems = []string{
	"comparison", "costs", "best-known", "ttt",
	"table1", "table2", "table3", "table4", "break-even", "numfix", "published",
}

// Manifest says what a folder's runs are runs of, and where they were made.
type Manifest struct {
	FormatVersion int    `json:"format_version"`
	Name          string `json:"name"`
	// Sealed marks a published run, to which nothing may be added. Users know it as a reference run.
	Sealed bool `json:"reference,omitempty"`
	// InList is true of one of a config's several experiments, which merging keeps apart.
	InList   bool     `json:"in_list,omitempty"`
	Baseline string   `json:"baseline,omitempty"`
	Report   []string `json:"report"`
	// ReferenceClock asks the reports for times to target at the paper's pace too.
	ReferenceClock bool         `json:"reference_clock,omitempty"`
	Variants       []Variant    `json:"variants"`
	Instances      []Instance   `json:"instances"`
	Plan           []Block      `json:"plan"`
	Invocations    []Invocation `json:"invocations"`
	// Tunings stand in both folders of a tuning, that of its training and that of its test.
	Tunings []Tuning `json:"tunings,omitempty"`
}

// Instance identifies an instance.
type Instance struct {
	Name    string `json:"name"`
	SHA256  string `json:"sha256"`
	Nodes   int    `json:"nodes"`
	Edges   int    `json:"edges"`
	Demands int    `json:"demands"`
	// Generated is true if this is the instance that the generator makes under this name.
	Generated bool `json:"generated"`
	// Targets are the costs of its time-to-target plots, highest first.
	Targets []float64 `json:"targets,omitempty"`
	// FurtherIterations are those that a follower's trace was last asked to have beyond its leader.
	FurtherIterations int `json:"further_iterations,omitempty"`
	// Source is where a file was last read from. It helps to find the file again, and is no part of
	// the instance's identity.
	Source *InstanceSource `json:"source,omitempty"`
}

// InstanceSource is a problem.Source, with the keys that an instance has in a config. Its paths
// start from the directory in which the experiment was run.
type InstanceSource struct {
	Network    string `json:"edges"`
	Demands    string `json:"demands,omitempty"`
	Format     string `json:"format,omitempty"`
	Top        int    `json:"top,omitempty"`
	Complete   bool   `json:"complete,omitempty"`
	Asymmetric string `json:"asymmetric,omitempty"`
	CostColumn string `json:"cost_column,omitempty"`
	Zeros      string `json:"zeros,omitempty"`
}

// Block plans every combination of its instances, variants and seeds.
type Block struct {
	Instances []string `json:"instances"`
	Variants  []string `json:"variants"`
	Seeds     string   `json:"seeds"`
}

// Invocation is one start of the program that had runs to do.
type Invocation struct {
	Started string   `json:"started"`
	Args    []string `json:"args"`
	Program string   `json:"program"`
	// Build is the program's checksum. Releases up to 1ff79df did not store it.
	Build   string   `json:"build,omitempty"`
	Engines []string `json:"engines,omitempty"`
	Machine Machine  `json:"machine"`
	Jobs    int      `json:"jobs"`
}

// Machine describes a computer. Its ID is a hash, so that results do not publish a host's name.
type Machine struct {
	ID     string `json:"id"`
	CPU    string `json:"cpu"`
	Cores  int    `json:"cores"`
	System string `json:"system"`
}

// Variant finds a variant by name.
func (m *Manifest) Variant(name string) (Variant, bool) {
	if i := slices.IndexFunc(m.Variants, func(v Variant) bool { return v.Name == name }); i >= 0 {
		return m.Variants[i], true
	}
	return Variant{}, false
}

// LeaderOf is the key of the run whose time a run gets, if its variant follows another.
func (m *Manifest) LeaderOf(key Key) (leader Key, follows bool) {
	v, _ := m.Variant(key.Variant)
	key.Variant = v.Leader()
	return key, key.Variant != ""
}

// Planned lists each planned run once.
func (m *Manifest) Planned() []Key {
	var keys []Key
	listed := map[Key]bool{}
	for _, block := range m.Plan {
		for _, key := range m.keysOf(block) {
			if !listed[key] {
				keys = append(keys, key)
				listed[key] = true
			}
		}
	}
	return keys
}

func (m *Manifest) keysOf(block Block) (keys []Key) {
	// Reading has checked the seeds.
	allSeeds, _ := seeds.Parse(block.Seeds)
	for _, name := range block.Variants {
		itsSeeds := allSeeds
		if v, _ := m.Variant(name); v.Once() {
			itsSeeds = []int{OnceSeed}
		}
		for _, instance := range block.Instances {
			for _, seed := range itsSeeds {
				keys = append(keys, Key{instance, name, seed})
			}
		}
	}
	return keys
}
