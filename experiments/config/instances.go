package config

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/twopath/twopath/experiments/config/yamltree"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/units"
	"github.com/twopath/twopath/solver/problem"
)

const maxInstances = 10_000

// Instance says where to get an instance.
type Instance struct {
	Origin
	// Name may be empty for a file, which then gives its own.
	Name string
	// Source has no Network for an instance that is generated from its name.
	problem.Source
}

// IsGenerated is true of an instance that has no file.
func (in Instance) IsGenerated() bool { return in.Network == "" }

var suites = []string{
	"paper", "a100", "a200", "a300", "a400", "a500",
	"harder", "sparse", "light", "wide", "regional",
}

// instances takes the flag's in place of the config's. In a list of experiments the flag only
// narrows, because each of them has instances of its own.
func (d decoder) instances(e *Experiment) (err error) {
	node, set := d.keys["instances"]
	hasFlag := d.flags.Instances != nil
	if !set && !hasFlag {
		return d.Errorf("the config has no instances")
	}
	var own instanceList
	if needsOwn := !hasFlag || d.inList; set && needsOwn {
		own, err = instancesOfNode(node)
		if err != nil {
			return err
		}
	}
	asked, err := instancesOfFlag("instances", d.flags.Instances)
	if err != nil {
		return err
	}
	switch {
	case !hasFlag:
		e.Instances = own
	case d.inList:
		e.Instances = slices.DeleteFunc(own, func(in Instance) bool { return !asked.has(in) })
	default:
		e.Instances = asked
	}
	return nil
}

// InstanceFiles lists those of a config's instances that are files, for training and for testing.
// It looks at no other key.
func InstanceFiles(nameOrPath string) (sources []problem.Source, err error) {
	var r reader
	doc, err := r.read(nameOrPath, Origin{})
	if err != nil {
		return nil, err
	}
	parts := []*document{doc}
	if doc.isList() {
		if parts, err = r.listed(doc); err != nil {
			return nil, err
		}
	}
	var all instanceList
	for _, part := range parts {
		for _, key := range []string{"instances", "test_instances"} {
			if node, set := part.keys[key]; set {
				list, err := instancesOfNode(node)
				if err != nil {
					return nil, err
				}
				all = append(all, list...)
			}
		}
	}
	for _, in := range slices.DeleteFunc(all, Instance.IsGenerated) {
		sources = append(sources, in.Source)
	}
	return sources, nil
}

type instanceList []Instance

func instancesOfNode(node yamltree.Node) (list instanceList, err error) {
	for _, item := range node.Elements() {
		if err := list.addNode(item); err != nil {
			return nil, err
		}
	}
	return list, nil
}

func instancesOfFlag(flag string, values []string) (list instanceList, err error) {
	for _, text := range textsFrom(Flag(flag), values...) {
		if err := list.addText(text); err != nil {
			return nil, err
		}
	}
	return list, nil
}

func (l instanceList) has(in Instance) bool {
	return slices.ContainsFunc(l, func(other Instance) bool {
		return other.Name == in.Name && other.Network == in.Network
	})
}

func (l *instanceList) addNode(item yamltree.Node) error {
	if item.Kind != yamltree.Map {
		return l.addText(textOf(item))
	}
	in, err := decodeInstanceFiles(item)
	*l = append(*l, in)
	return err
}

// addText takes a file, a suite or a generated instance's name, in that order of preference.
func (l *instanceList) addText(text Text) error {
	if err := text.Require("instances"); err != nil {
		return err
	}
	path := text.resolve(text.Value)
	name := strings.ToLower(text.Value)
	switch suite := problem.Suite(name); {
	case isFile(path) || (looksLikePath(text.Value) && !isFolder(path)):
		*l = append(*l, Instance{Origin: text.Origin, Source: problem.Source{Network: path}})
	case suite != nil:
		l.addGenerated(text.Origin, suite...)
	case isFolder(path) && !looksGenerated.MatchString(name):
		return text.Errorf("%s is a folder; name each network's file", text.Value)
	case strings.Contains(name, "-"):
		l.addGenerated(text.Origin, name)
	default:
		return text.Errorf("no such file, not a name such as a100-1, and an %w",
			suggest.Unknown("suite", text.Value, suites))
	}
	if len(*l) > maxInstances {
		return text.Errorf("the config is over the limit of %d instances", maxInstances)
	}
	return nil
}

var looksGenerated = regexp.MustCompile(`^[a-z]+[0-9]+-[0-9]+$`)

// addGenerated passes over a name that is there already, as suites overlap.
func (l *instanceList) addGenerated(origin Origin, names ...string) {
	for _, name := range names {
		if in := (Instance{Origin: origin, Name: name}); !l.has(in) {
			*l = append(*l, in)
		}
	}
}

func decodeInstanceFiles(item yamltree.Node) (Instance, error) {
	in := Instance{Origin: originOf(item)}
	fields, err := item.Fields()
	if err != nil {
		return in, err
	}
	for _, field := range fields {
		if err := in.decode(field); err != nil {
			return in, err
		}
	}
	if in.Network == "" {
		return in, item.Errorf("the instance has no edges file")
	}
	return in, nil
}

var instanceKeys = []string{
	"name", "edges", "demands", "top", "complete", "asymmetric", "cost_column", "zeros",
}

func (in *Instance) decode(field yamltree.Node) error {
	value, err := field.Value()
	if err != nil {
		return err
	}
	switch field.Key {
	case "name":
		in.Name = value
	case "edges":
		in.Network = in.resolve(value)
	case "demands":
		in.Demands = in.resolve(value)
		if value == problem.AllPairs && !isFile(in.Demands) {
			in.Demands = value
		}
	case "top":
		in.Top, err = units.Int(value, 1, math.MaxInt32)
	case "complete":
		in.Complete, err = textOf(field).Bool(field.Key)
		return err
	case "asymmetric":
		in.Asymmetric = strings.ToLower(value)
	case "cost_column":
		in.CostColumn = value
	case "zeros":
		in.Zeros = strings.ToLower(value)
	default:
		err = suggest.Unknown("key", field.Key, instanceKeys)
	}
	if err := cmp.Or(err, in.Check()); err != nil {
		return field.Errorf("%w", err)
	}
	return nil
}
