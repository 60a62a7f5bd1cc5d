package experiments

import (
	"math"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/units"
	"github.com/twopath/twopath/solver/problem"
)

// InstanceSpec is an entry under the key instances.
type InstanceSpec struct {
	Origin `yaml:"-"`
	// Short is a suite, a generated instance's name or a file. It stands in place of all other fields.
	Short Text `yaml:"-"`

	Name       Text `yaml:"name,omitempty"`
	Edges      Text `yaml:"edges,omitempty"`
	Demands    Text `yaml:"demands,omitempty"`
	Format     Text `yaml:"format,omitempty"`
	Top        Text `yaml:"top,omitempty"`
	Complete   Text `yaml:"complete,omitempty"`
	Asymmetric Text `yaml:"asymmetric,omitempty"`
	CostColumn Text `yaml:"cost_column,omitempty"`
	Zeros      Text `yaml:"zeros,omitempty"`
}

var suites = []string{
	"paper", "a100", "a200", "a300", "a400", "a500",
	"harder", "sparse", "light", "wide", "regional",
}

// expand lists one entry for each instance. That of a file has Edges, and any other has its name.
func expand(entries List[InstanceSpec]) (all []InstanceSpec, err error) {
	const maxInstances = 10_000
	isListed := map[string]bool{}
	for _, entry := range entries.Items {
		instances, err := entry.expand()
		if err != nil {
			return nil, err
		}
		for _, in := range instances {
			// Suites overlap.
			if !in.isGenerated() || !isListed[in.Short.Value] {
				all = append(all, in)
				isListed[in.Short.Value] = true
			}
		}
		if len(all) > maxInstances {
			return nil, entry.Errorf("the config is over the limit of %d instances", maxInstances)
		}
	}
	return all, nil
}

var looksGenerated = lazy.Regexp(`^[a-z]+[0-9]+-[0-9]+$`)

// expand takes a short entry for a file, a suite or a generated instance, in that order of preference.
func (in InstanceSpec) expand() ([]InstanceSpec, error) {
	if in.Short.IsZero() {
		return []InstanceSpec{in}, nil
	}
	if err := in.Short.Require("instances"); err != nil {
		return nil, err
	}
	generated := func(name string) InstanceSpec { return InstanceSpec{Origin: in.Origin, Short: in.Text(name)} }
	path := in.resolve(in.Short.Value)
	name := strings.ToLower(in.Short.Value)
	switch suite := problem.Suite(name); {
	case safe.IsFile(path) || (looksLikePath(name) && !isFolder(path)):
		return []InstanceSpec{{Origin: in.Origin, Edges: in.Short}}, nil
	case suite != nil:
		return lists.Collect(suite, generated), nil
	case isFolder(path) && !looksGenerated().MatchString(name):
		return nil, in.Errorf("%s is a folder; name each network's file", in.Short.Value)
	case strings.Contains(name, "-"):
		return []InstanceSpec{generated(name)}, nil
	}
	return nil, in.Errorf("no such file, not a name such as a100-1, and an %w",
		suggest.Unknown("suite", in.Short.Value, suites))
}

// isGenerated tells the two kinds of an expanded entry apart.
func (in InstanceSpec) isGenerated() bool { return !in.Short.IsZero() }

// isAmong is true if one of some expanded entries names the same instance.
func (in InstanceSpec) isAmong(others []InstanceSpec) bool {
	identity := func(in InstanceSpec) [3]string {
		return [3]string{in.Short.Value, in.Name.Value, in.Edges.resolve(in.Edges.Value)}
	}
	return slices.ContainsFunc(others, func(other InstanceSpec) bool {
		return identity(other) == identity(in)
	})
}

// source says how to read the files of an expanded entry.
func (in InstanceSpec) source() (s problem.Source, err error) {
	if in.Edges.IsZero() {
		return s, in.Errorf("the instance has no edges file")
	}
	for key, text := range map[string]Text{
		"name": in.Name, "edges": in.Edges, "demands": in.Demands, "cost_column": in.CostColumn,
		"format": in.Format, "asymmetric": in.Asymmetric, "zeros": in.Zeros,
	} {
		if !text.IsZero() && text.Value == "" {
			return s, text.Require(key)
		}
	}
	s = problem.Source{
		Network:    in.Edges.resolve(in.Edges.Value),
		Demands:    in.demands(),
		Format:     strings.ToLower(in.Format.Value),
		Asymmetric: strings.ToLower(in.Asymmetric.Value),
		CostColumn: in.CostColumn.Value,
		Zeros:      strings.ToLower(in.Zeros.Value),
	}
	if s.Complete, err = in.Complete.isTrue("complete"); err != nil {
		return s, err
	}
	if !in.Top.IsZero() {
		if s.Top, err = units.Int(in.Top.Value, 1, math.MaxInt32); err != nil {
			return s, in.Top.Errorf("top: %w", err)
		}
	}
	if err := s.Check(); err != nil {
		return s, in.Errorf("%w", err)
	}
	return s, nil
}

// demands is a path, problem.AllPairs or empty.
func (in InstanceSpec) demands() string {
	path := in.Demands.resolve(in.Demands.Value)
	isAllPairs := in.Demands.Value == problem.AllPairs && !safe.IsFile(path)
	if in.Demands.Value == "" || isAllPairs {
		return in.Demands.Value
	}
	return path
}

// InstanceFiles lists those of a config's instances that are files, for training and for testing.
func InstanceFiles(nameOrPath string) (sources []problem.Source, err error) {
	spec, err := ReadSpec(nameOrPath, Overrides{})
	if err != nil {
		return nil, err
	}
	var entries List[InstanceSpec]
	for _, part := range append(spec.Experiments.Items, spec) {
		entries.Items = slices.Concat(entries.Items, part.Instances.Items, part.TestInstances.Items)
	}
	instances, err := expand(entries)
	for _, in := range slices.DeleteFunc(instances, InstanceSpec.isGenerated) {
		source, err := in.source()
		if err != nil {
			return nil, err
		}
		sources = append(sources, source)
	}
	return sources, err
}
