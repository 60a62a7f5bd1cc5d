// Package plan turns a config into the runs to do: it expands sweeps, pairs each follower with its
// leader, splits the runs into shards and estimates their time.
//
// It reads and writes no file, and runs nothing. What it must know of files it asks of [Inputs].
package plan

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/experiments/config"
	"github.com/twopath/twopath/experiments/config/command"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/solver"
)

// Plan is a config that has passed every check.
type Plan struct {
	// Dir is the results folder. A list of experiments has a folder for each inside it.
	Dir string
	// DirChosen is false for the default folder.
	DirChosen bool
	// ReportDir is empty unless the config gives its report a place of its own.
	ReportDir   string
	Experiments []*Experiment
	// Warnings name the keys and flags that have no effect.
	Warnings []string
	// Snapshot has the config files as they were read.
	Snapshot config.Snapshot
}

// Inputs looks at the files that a config names.
type Inputs interface {
	// Identify reads an instance, so that a flaw in it is found before any run.
	Identify(config.Instance) (in *Instance, warnings []string, err error)
	// Named finds the files that a command's arguments may name.
	Named(command.Template) []File
	// Listed finds those of an entry in a variant's list. It fails if there are none.
	Listed(config.File) ([]File, error)
	// FirstWordsChecksum is the only checksum that the first release took of a command.
	FirstWordsChecksum(command.Template) string
	// Build is the checksum of the running program.
	Build() string
	// HasCPURuns reports whether a results folder was begun on the CPU clock.
	HasCPURuns(dir string) bool
}

// New plans a config. With an empty dir, the results go to the config's default folder.
func New(c *config.Config, dir string, inputs Inputs) (*Plan, error) {
	p := &Plan{
		Dir:       folderOf(c, dir),
		DirChosen: dir != "",
		Warnings:  c.Warnings,
		Snapshot:  c.Snapshot,
	}
	if c.ReportFolder != "" && !p.DirChosen {
		p.ReportDir = filepath.Join("figures", "local", c.ReportFolder)
	}
	for _, source := range c.Experiments {
		dir := p.Dir
		if c.IsList {
			dir = filepath.Join(p.Dir, safe.FileName(source.Name))
		}
		if source.Clock.IsBuiltIn && inputs.HasCPURuns(dir) {
			source.Clock.Clock = solver.CPUClock
			p.Warnings = append(p.Warnings, dir+" was begun on the CPU clock, and goes on with it; "+
				"for the work clock, choose another folder with --out")
		}
		e, err := newExperiment(source, inputs)
		if err != nil {
			return nil, err
		}
		p.Warnings = append(p.Warnings, e.unusedKeys(source)...)
		for _, v := range e.Variants {
			v.SubmittedEngine = c.Snapshot.Engines[v.Name]
		}
		e.InList = c.IsList
		e.Dir = dir
		sharesFolder := func(other *Experiment) bool { return other.Dir == e.Dir }
		if slices.ContainsFunc(p.Experiments, sharesFolder) {
			return nil, source.Errorf("there are two experiments named %s; give one another name",
				e.Name)
		}
		// Narrowing a list may leave one of its experiments without instances.
		if len(e.Instances) > 0 {
			p.Experiments = append(p.Experiments, e)
		}
	}
	if len(p.Experiments) == 0 {
		return nil, c.Errorf("there are no instances to run")
	}
	return p, nil
}

func folderOf(c *config.Config, chosen string) string {
	return cmp.Or(chosen, filepath.Join("results", "local", c.Folder))
}

// MarkRedone takes the names of variants or sweeps whose stored runs are to be replaced.
func (p *Plan) MarkRedone(names []string) error {
	var all []*Variant
	for _, e := range p.Experiments {
		all = append(all, e.Variants...)
	}
	for _, name := range names {
		matches, err := findVariants(all, name)
		if err != nil {
			return config.Flag("redo").Errorf("%w", err)
		}
		for _, v := range matches {
			v.Redo = true
		}
	}
	return nil
}

// NameFolderAfterVariants moves a single experiment to a folder that depends on its variants and
// targets. Each version of a compared variant so gets its own, and needs no cleaning up.
func (p *Plan) NameFolderAfterVariants(targets []string) {
	e := p.Experiments[0]
	identity := slices.Clone(targets)
	if e.Clock == solver.WorkClock {
		identity = append(identity, e.Clock.String())
	}
	for _, v := range e.Variants {
		identity = append(identity, v.codeIdentity()...)
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%q", identity))
	// What follows the first word of a name is told apart by the checksum.
	firstWord, _, _ := strings.Cut(e.Config.Variants[0].Name, " ")
	folder := fmt.Sprintf("compare-%s-%x", safe.FileName(firstWord), sum[:3])
	p.Dir = filepath.Join(filepath.Dir(p.Dir), folder)
	e.Dir = p.Dir
}
