// Package experiments turns a YAML config into a plan of runs, and the runs into a folder of CSV
// records. It runs the algorithms that are registered with package solver, and draws no
// conclusions: package analysis does that from the folder. docs/configs.md lists a config's keys.
package experiments

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/config/yamltree"
)

// Overrides change a config, as the flags of `twopath run` do. Zero values change nothing.
type Overrides struct {
	// Out is the results folder. The default is below results/local.
	Out string
	// Instances replace a config's, and narrow those of a list of experiments.
	Instances []string
	Seeds     string
	Targets   []string
	// Set holds KEY=VALUE for every variant that takes the key, or VARIANT.KEY=VALUE, or EXPERIMENT.KEY=VALUE.
	Set []string
}

// ErrOverride matches an error whose cause is in the options, not in a file.
var ErrOverride = yamltree.ErrFlag

// Plan is a config that has passed every check.
type Plan struct {
	dir       string
	dirChosen bool
	parts     []*experiment
}

// Dir is the results folder. A list of experiments has a folder for each inside it.
func (p *Plan) Dir() string { return p.dir }

// Part is the runs that a plan has in one folder, and what it asks to be reported of them.
type Part struct {
	Dir                 string
	Instances, Variants []string
	Seeds               []int
	Report              []string
}

// Parts has one Part for each experiment.
func (p *Plan) Parts() (parts []Part) {
	for _, e := range p.parts {
		block := e.manifest().Plan[0]
		parts = append(parts, Part{e.dir, block.Instances, block.Variants, slices.Clone(e.seeds), slices.Clone(e.report)})
	}
	return parts
}

// Load reads a config file or an embedded config, and checks it and each of its instances.
func Load(nameOrPath string, o Overrides) (*Plan, error) {
	var r reader
	c, err := r.read(nameOrPath, yamltree.Node{})
	if err != nil {
		return nil, err
	}
	return r.plan(c, o)
}

func (r *reader) plan(c *config, o Overrides) (*Plan, error) {
	_, folder, err := c.identity()
	if err != nil {
		return nil, err
	}
	parts, err := r.parts(c)
	if err != nil {
		return nil, err
	}
	isBundle := parts != nil
	if !isBundle {
		parts = []*config{c}
	}
	specs, err := variantsAfterSets(c, parts, o.Set)
	if err != nil {
		return nil, err
	}
	p := &Plan{dir: cmp.Or(o.Out, filepath.Join("results", "local", folder)), dirChosen: o.Out != ""}
	for i, part := range parts {
		e := &experiment{dir: p.dir}
		if err := e.configure(part, specs[i], o, isBundle); err != nil {
			return nil, err
		}
		if isBundle {
			e.dir = filepath.Join(p.dir, safe.FileName(e.name))
		}
		if slices.ContainsFunc(p.parts, func(other *experiment) bool { return other.dir == e.dir }) {
			return nil, part.root.Errorf("there are two experiments named %s; give one another name", e.name)
		}
		if len(e.instances) > 0 {
			p.parts = append(p.parts, e)
		}
	}
	if len(p.parts) == 0 {
		return nil, c.root.Errorf("there are no instances to run")
	}
	return p, nil
}

// variantsAfterSets applies each part's own settings, then the bundle's and the command line's to all parts.
func variantsAfterSets(c *config, parts []*config, pairs []string) ([][]*variantSpec, error) {
	specs := make([][]*variantSpec, len(parts))
	var shared []yamltree.Node
	if parts[0] != c {
		shared = c.sets
	}
	for _, pair := range pairs {
		setting, err := parseSet(pair)
		if err != nil {
			return nil, err
		}
		shared = append(shared, setting)
	}
	for i, part := range parts {
		if len(part.variants) == 0 {
			return nil, part.root.Errorf("the config has no variants")
		}
		for _, node := range part.variants {
			spec, err := parseVariant(node)
			if err != nil {
				return nil, err
			}
			if spec.experiment, _, err = part.identity(); err != nil {
				return nil, err
			}
			specs[i] = append(specs[i], spec)
		}
		for _, setting := range part.sets {
			if err := applySet(specs[i], setting); err != nil {
				return nil, err
			}
		}
	}
	for _, setting := range shared {
		if err := applySet(slices.Concat(specs...), setting); err != nil {
			return nil, err
		}
	}
	return specs, nil
}
