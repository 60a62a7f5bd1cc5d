package experiments

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/config/budget"
	"github.com/twopath/twopath/internal/config/yamltree"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver/problem"
)

// instance says where to get an instance. It is loaded again for its runs, so that a plan of many
// large ones does not hold them all.
type instance struct {
	records.Instance
	at yamltree.Node
	// edges is empty for an instance that is generated from its name.
	edges, demands string
}

var suites = []string{"paper", "a100", "a200", "a300", "a400", "a500", "harder", "sparse", "light", "wide", "regional"}

func listInstances(list yamltree.Node) (all []*instance, err error) {
	for _, item := range list.Elements() {
		if item.Kind == yamltree.Map {
			in, err := parseInstanceFiles(item)
			if err != nil {
				return nil, err
			}
			all = append(all, in)
			continue
		}
		text, err := item.Value()
		if err != nil {
			return nil, err
		}
		names := problem.Suite(strings.ToLower(text))
		if path := resolvePath(item, text); isFile(path) || strings.ContainsAny(text, "./") {
			all, names = append(all, &instance{at: item, edges: path}), nil
		} else if names == nil && !strings.Contains(text, "-") {
			return nil, item.Errorf("no such file, not a name such as a100-1, and an %w", suggest.Unknown("suite", text, suites))
		} else if names == nil {
			names = []string{strings.ToLower(text)}
		}
		for _, name := range names {
			if !slices.ContainsFunc(all, func(in *instance) bool { return in.Name == name && in.edges == "" }) {
				all = append(all, &instance{at: item, Instance: records.Instance{Name: name}})
			}
		}
		if len(all) > maxInstances {
			return nil, item.Errorf("the config is over the limit of %d instances", maxInstances)
		}
	}
	return all, nil
}

func parseInstanceFiles(item yamltree.Node) (*instance, error) {
	fields, err := item.Fields()
	if err != nil {
		return nil, err
	}
	in := &instance{at: item}
	for _, field := range fields {
		value, err := field.Value()
		switch {
		case err != nil:
			return nil, err
		case field.Key == "name":
			in.Name = value
		case field.Key == "edges":
			in.edges = resolvePath(field, value)
		case field.Key == "demands":
			in.demands = resolvePath(field, value)
		default:
			return nil, field.Errorf("%w", suggest.Unknown("key", field.Key, []string{"name", "edges", "demands"}))
		}
	}
	if in.edges == "" {
		return nil, item.Errorf("the instance has no edges file")
	}
	return in, nil
}

func (in *instance) read() (*problem.Instance, error) {
	if in.edges == "" {
		return problem.Generate(in.Name)
	}
	return problem.Load(in.edges, in.demands)
}

// identify reads the instance once, so that a flaw in it is found before any run.
func (in *instance) identify() (warnings []string, err error) {
	loaded, err := in.read()
	if err != nil && (in.at.Line > 0 || in.edges == "") {
		err = in.at.Errorf("%w", err)
	}
	if err != nil {
		return nil, err
	}
	in.Instance = records.Instance{
		Name: strings.TrimSpace(safe.OneLine(cmp.Or(in.Name, loaded.Name()))), SHA256: loaded.Checksum(), Generated: in.edges == "",
		Nodes: loaded.Nodes(), Edges: loaded.EdgeCount(), Demands: len(loaded.Demands()),
	}
	if in.Name == "" {
		return nil, in.at.Errorf("the instance needs a name")
	}
	if !in.Generated && slices.Contains(problem.Suite("paper"), in.Name) {
		original, err := problem.Generate(in.Name)
		in.Generated = err == nil && original.Checksum() == in.SHA256
	}
	return loaded.Warnings(), nil
}

func (in *instance) load() (*problem.Instance, error) {
	loaded, err := in.read()
	if err == nil && in.edges != "" && loaded.Checksum() != in.SHA256 {
		err = fmt.Errorf("%s changed while the experiment ran; restore it, or start again in another folder", in.edges)
	}
	return loaded, err
}

// assignTargets takes one list for all instances, or a map from an instance's name to its list.
func assignTargets(instances []*instance, targets yamltree.Node) error {
	for _, in := range instances {
		list := targets
		if targets.Kind == yamltree.Map {
			at := slices.IndexFunc(targets.Items, func(n yamltree.Node) bool { return n.Key == in.Name })
			if at < 0 {
				return targets.Errorf("there is no target for instance %s", in.Name)
			}
			list = targets.Items[at]
		}
		for _, item := range list.Elements() {
			target, err := budget.ParseTarget(item.Text)
			if err != nil {
				return item.Errorf("targets: %w", err)
			}
			in.Targets = append(in.Targets, target)
		}
		slices.Sort(in.Targets)
		in.Targets = slices.Compact(in.Targets)
		slices.Reverse(in.Targets)
	}
	return nil
}
