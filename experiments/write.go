package experiments

import (
	"bytes"
	"errors"
	"path/filepath"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/solver/problem"
)

// This file writes a Spec as YAML.

// Format returns the spec as a config file in the given folder.
func (s Spec) Format(folder string) ([]byte, error) {
	var file bytes.Buffer
	encoder := yaml.NewEncoder(&file)
	encoder.SetIndent(2)
	err := errors.Join(encoder.Encode(s.seenFrom(folder)), encoder.Close())
	return file.Bytes(), err
}

// seenFrom makes every relative path start from a folder.
func (s Spec) seenFrom(folder string) Spec {
	for _, list := range []*List[InstanceSpec]{&s.Instances, &s.TestInstances} {
		list.Items = lists.Collect(list.Items, func(in InstanceSpec) InstanceSpec {
			return in.seenFrom(folder)
		})
	}
	s.Variants = lists.Collect(s.Variants, func(v VariantSpec) VariantSpec { return v.seenFrom(folder) })
	return s
}

func (in InstanceSpec) seenFrom(folder string) InstanceSpec {
	if !in.Edges.IsZero() {
		in.Edges.Value = pathFrom(folder, in.Edges.resolve(in.Edges.Value))
	}
	if demands := in.demands(); demands != "" && demands != problem.AllPairs {
		in.Demands.Value = pathFrom(folder, demands)
	}
	return in
}

// seenFrom changes directories only. A results folder knows a variant's files by their names.
func (v VariantSpec) seenFrom(folder string) VariantSpec {
	if v.Command != nil {
		v.Command = &Command{Args: v.Command.Args, Dir: pathFrom(folder, v.Command.Dir)}
	}
	if files := v.listed(filesKey); len(files) > 0 {
		v.filesDir = pathFrom(folder, files[0].resolve("."))
	}
	return v
}

// pathFrom leaves an absolute path as it is.
func pathFrom(folder, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	// Both fail only without a working directory, in which case the path could not have been read.
	from, _ := filepath.Abs(folder)
	to, _ := filepath.Abs(path)
	relative, err := filepath.Rel(from, to)
	if err != nil {
		return to
	}
	return relative
}

var plainWord = lazy.Regexp(`^[\w./+%-]+$`)

func scalar(text string) *yaml.Node {
	node := &yaml.Node{Kind: yaml.ScalarNode, Value: text}
	if !plainWord().MatchString(text) || strings.EqualFold(text, "null") {
		node.Style = yaml.DoubleQuotedStyle
	}
	return node
}

// entry is a key of a map that keeps its order, with anything that the library can write.
type entry struct {
	key   string
	value any
}

func mapOf(entries []entry) (*yaml.Node, error) {
	node := &yaml.Node{Kind: yaml.MappingNode}
	for _, e := range entries {
		var value yaml.Node
		if err := value.Encode(e.value); err != nil {
			return nil, err
		}
		node.Content = append(node.Content, scalar(e.key), &value)
	}
	return node, nil
}

func (all Settings) entries() []entry {
	return lists.Collect(all, func(s Setting) entry { return entry{s.Key, s.List} })
}

// MarshalYAML writes the value so that it stays text.
func (t Text) MarshalYAML() (any, error) { return scalar(t.Value), nil }

// MarshalYAML writes a list on one line.
func (l List[T]) MarshalYAML() (any, error) {
	if !l.IsList {
		return l.Items[0], nil
	}
	var node yaml.Node
	err := node.Encode(l.Items)
	node.Style = yaml.FlowStyle
	return &node, err
}

// MarshalYAML keeps the order.
func (all Settings) MarshalYAML() (any, error) { return mapOf(all.entries()) }

// MarshalYAML writes a map only if an instance is named.
func (b ByInstance) MarshalYAML() (any, error) {
	if len(b.Settings) == 1 && b.Has(otherInstances) {
		return b.Settings[0].List, nil
	}
	return b.Settings, nil
}

// MarshalYAML writes the form in which the instance was given.
func (in InstanceSpec) MarshalYAML() (any, error) {
	if !in.Short.IsZero() {
		return in.Short, nil
	}
	type fields InstanceSpec
	return fields(in), nil
}

// MarshalYAML keeps the order.
func (all VariantSpecs) MarshalYAML() (any, error) {
	return mapOf(lists.Collect(all, func(v VariantSpec) entry { return entry{v.Name, v} }))
}

// MarshalYAML keeps the order of the settings, which shows in a sweep's names.
func (v VariantSpec) MarshalYAML() (any, error) {
	var entries []entry
	if v.Command != nil {
		arguments := yaml.Node{Kind: yaml.SequenceNode, Style: yaml.FlowStyle}
		arguments.Content = lists.Collect(v.Command.Args, scalar)
		entries = append(entries, entry{commandKey, commandElsewhere{v.Text(v.Command.Dir), arguments}})
	}
	for _, s := range v.Settings {
		if s.Key == filesKey && v.filesDir != "" {
			entries = append(entries, entry{s.Key, filesElsewhere{v.Text(v.filesDir), s.List}})
		} else {
			entries = append(entries, entry{s.Key, s.List})
		}
	}
	if v.Tune != nil {
		entries = append(entries, entry{tuneKey, v.Tune})
	}
	return mapOf(entries)
}
