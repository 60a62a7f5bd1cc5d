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

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/config"
	"github.com/twopath/twopath/internal/config/command"
	"github.com/twopath/twopath/internal/records"
)

// Plan is a config that has passed every check.
type Plan struct {
	// Dir is the results folder. A list of experiments has a folder for each inside it.
	Dir string
	// DirChosen is false for the default folder.
	DirChosen   bool
	Experiments []*Experiment
}

// Inputs looks at the files that a config names.
type Inputs interface {
	// Identify reads an instance, so that a flaw in it is found before any run.
	Identify(config.Instance) (identity records.Instance, warnings []string, err error)
	// Checksum covers the program and the script of a command. It is empty if neither is a file.
	Checksum(command.Template) string
}

// New plans a config. With an empty dir, the results go to the config's default folder.
func New(c *config.Config, dir string, inputs Inputs) (*Plan, error) {
	p := &Plan{
		Dir:       cmp.Or(dir, filepath.Join("results", "local", c.Folder)),
		DirChosen: dir != "",
	}
	for _, source := range c.Experiments {
		e, err := newExperiment(source, inputs)
		if err != nil {
			return nil, err
		}
		e.Dir = p.Dir
		if c.IsList {
			e.Dir = filepath.Join(p.Dir, safe.FileName(e.Name))
		}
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

// NameFolderAfterVariants moves a single experiment to a folder that depends on its variants and
// targets. Each version of a compared variant so gets its own, and needs no cleaning up.
func (p *Plan) NameFolderAfterVariants(targets []string) {
	e := p.Experiments[0]
	sum := sha256.Sum256(fmt.Append(nil, e.Manifest().Variants, targets))
	// A comparison's name is the word compare and then its first variant's, which starts with a method.
	method := strings.Fields(e.Name)[1]
	folder := fmt.Sprintf("compare-%s-%x", safe.FileName(method), sum[:3])
	p.Dir = filepath.Join(filepath.Dir(p.Dir), folder)
	e.Dir = p.Dir
}
