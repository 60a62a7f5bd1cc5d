package experiments

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/seeds"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/config/yamltree"
	"github.com/twopath/twopath/internal/external"
	"github.com/twopath/twopath/internal/records"
)

const maxInstances, maxRuns = 10_000, 1_000_000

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
