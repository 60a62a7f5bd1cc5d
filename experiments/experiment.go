// Package experiments turns a YAML config into a plan of runs, and the runs into a folder of CSV
// records. It runs the algorithms that are registered with package solver, and draws no
// conclusions: package analysis does that from the folder. docs/configs.md lists a config's keys.
package experiments

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/external"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/safe"
	"github.com/twopath/twopath/internal/seeds"
	"github.com/twopath/twopath/internal/suggest"
	"github.com/twopath/twopath/internal/yamltree"
)

const maxInstances, maxRuns = 10_000, 1_000_000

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

// experiment is a plan for one folder.
type experiment struct {
	name, dir, baseline string
	instances           []*instance
	variants            []*variant
	seeds               []int
	report              []string
	referenceClock      bool
	slurm               slurmOptions
	warnings            []string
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

func flagList(flag string, values []string) yamltree.Node {
	list := yamltree.Node{Kind: yamltree.List, Key: flag, File: "--" + flag}
	for _, value := range values {
		list.Items = append(list.Items, yamltree.Node{Text: strings.TrimSpace(value), File: list.File})
	}
	return list
}

func (e *experiment) configure(c *config, specs []*variantSpec, o Overrides, inBundle bool) (err error) {
	if e.name, _, err = c.identity(); err != nil {
		return err
	}
	if e.variants, err = buildVariants(specs); err != nil {
		return err
	}
	if node, set := c.keys["reference_clock"]; set {
		if e.referenceClock, err = parseBool(node); err != nil {
			return err
		}
	}
	if e.slurm, err = parseSlurm(c.keys["slurm"]); err != nil {
		return err
	}
	if err := errors.Join(e.chooseSeeds(c, o), e.chooseBaseline(c), e.chooseReport(c)); err != nil {
		return err
	}
	return e.chooseInstances(c, o, inBundle)
}

func (e *experiment) chooseSeeds(c *config, o Overrides) (err error) {
	list, set := c.keys["seeds"]
	if o.Seeds != "" {
		list = flagList("seeds", []string{o.Seeds})
	} else if !set {
		list.Text = "1-10"
	}
	var items []string
	for _, item := range list.Elements() {
		items = append(items, cmp.Or(item.Text, "?"))
	}
	if e.seeds, err = seeds.Parse(strings.Join(items, ",")); err != nil {
		return list.Errorf("seeds: %w", err)
	}
	return nil
}

func (e *experiment) chooseBaseline(c *config) (err error) {
	if e.baseline, err = c.text("baseline", ""); err != nil || e.baseline == "" {
		return err
	}
	matches, err := findVariants(e.variants, e.baseline)
	if err != nil {
		return c.keys["baseline"].Errorf("baseline: %w", err)
	}
	if len(matches) > 1 && matches[0].leader == nil {
		return c.keys["baseline"].Errorf("the baseline is a sweep; name one of its variants, such as %q", matches[0].Name)
	}
	return nil
}

func (e *experiment) chooseReport(c *config) error {
	list, set := c.keys["report"]
	if !set {
		e.report = []string{"comparison"}
		return nil
	}
	for _, item := range list.Elements() {
		if !slices.Contains(records.ReportItems, strings.ToLower(item.Text)) {
			return item.Errorf("%w", suggest.Unknown("report", item.Text, records.ReportItems))
		}
		e.report = append(e.report, strings.ToLower(item.Text))
	}
	return nil
}

func (e *experiment) chooseInstances(c *config, o Overrides, inBundle bool) (err error) {
	if list, set := c.keys["instances"]; set && (o.Instances == nil || inBundle) {
		if e.instances, err = listInstances(list); err != nil {
			return err
		}
	} else if o.Instances == nil {
		return c.root.Errorf("the config has no instances")
	}
	if o.Instances != nil {
		asked, err := listInstances(flagList("instances", o.Instances))
		if err != nil {
			return err
		}
		if inBundle {
			asked = slices.DeleteFunc(e.instances, func(in *instance) bool {
				return !slices.ContainsFunc(asked, func(other *instance) bool { return other.Name == in.Name && other.edges == in.edges })
			})
		}
		e.instances = asked
	}
	if runs := len(e.instances) * len(e.variants) * len(e.seeds); runs > maxRuns {
		return c.root.Errorf("%d instances × %d variants × %d seeds are over the limit of %d runs", len(e.instances), len(e.variants), len(e.seeds), maxRuns)
	}
	names := map[string]bool{}
	for _, in := range e.instances {
		warnings, err := in.identify()
		if err != nil {
			return err
		}
		if names[in.Name] {
			return in.at.Errorf("there are two instances named %s; write one as {name: NAME, edges: FILE}", in.Name)
		}
		e.warnings, names[in.Name] = append(e.warnings, warnings...), true
	}
	slices.SortStableFunc(e.instances, func(a, b *instance) int { return a.Nodes - b.Nodes })
	targets, set := c.keys["targets"]
	if o.Targets != nil && (set || !inBundle) {
		targets, set = flagList("targets", o.Targets), true
	}
	if set {
		return assignTargets(e.instances, targets)
	}
	for _, v := range e.variants {
		if p, ok := v.algorithm.(external.Program); ok && v.budget.Target == nil && slices.Contains(p.Placeholders(), "target") {
			return v.at.Errorf("the command has {target}, but there is no target")
		}
	}
	return nil
}

func (e *experiment) manifest() records.Manifest {
	m := records.Manifest{Name: e.name, Baseline: e.baseline, Report: e.report}
	block := records.Block{Seeds: seeds.Format(e.seeds)}
	for _, in := range e.instances {
		m.Instances, block.Instances = append(m.Instances, in.Instance), append(block.Instances, in.Name)
	}
	for _, v := range e.variants {
		m.Variants, block.Variants = append(m.Variants, v.Variant), append(block.Variants, v.Name)
	}
	m.Plan = []records.Block{block}
	return m
}
