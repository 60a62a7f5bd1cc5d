package config

import (
	"path/filepath"
	"slices"
	"strconv"

	"github.com/twopath/twopath/experiments/config/yamltree"
	"github.com/twopath/twopath/internal/base/seeds"
	"github.com/twopath/twopath/solver/problem"
)

// Format writes an experiment as a config file in the given folder. It has all that decides the
// runs and their report.
func (e *Experiment) Format(folder string) ([]byte, error) {
	w := writer{folder}
	root := yamltree.NewMap("")
	root.AddText("name", e.Name)
	root.Add(w.instances("instances", e.Instances))
	if slices.ContainsFunc(e.Variants, (*Variant).isTuned) {
		root.Add(w.instances("test_instances", e.Tuning.TestInstances))
		root.AddText("tuning_runs", strconv.Itoa(e.Tuning.Runs))
		root.AddText("tuning_seed", strconv.Itoa(e.Tuning.Seed))
	}
	root.AddText("seeds", seeds.Format(e.Seeds))
	root.AddText("clock", e.Clock.String())
	root.AddText("baseline", e.Baseline.Value)
	if e.Targets != nil {
		root.Add(e.Targets.node(e.Instances))
	}
	if further := e.Further.node(e.Instances); further.Items != nil {
		root.Add(further)
	}
	if e.ReferenceClock {
		root.AddText("reference_clock", "true")
	}
	root.Add(yamltree.NewList("report", e.Report...))
	variants := yamltree.NewMap("variants")
	for _, v := range e.Variants {
		variants.Add(w.variant(v))
	}
	root.Add(variants)
	return yamltree.Format(root)
}

type writer struct{ folder string }

// path leads from the config's folder to a file, unless it was absolute to begin with.
func (w writer) path(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	// Both fail only without a working directory, in which case the path could not have been read.
	from, _ := filepath.Abs(w.folder)
	to, _ := filepath.Abs(path)
	relative, err := filepath.Rel(from, to)
	if err != nil {
		return to
	}
	return relative
}

func (w writer) instances(key string, instances []Instance) yamltree.Node {
	list := yamltree.NewList(key)
	for _, in := range instances {
		list.Add(w.instance(in))
	}
	return list
}

func (w writer) instance(in Instance) yamltree.Node {
	if in.IsGenerated() {
		return yamltree.Node{Text: in.Name}
	}
	node := yamltree.NewMap("")
	node.AddText("name", in.Name)
	node.AddText("edges", w.path(in.Network))
	if in.Demands == "" || in.Demands == problem.AllPairs {
		node.AddText("demands", in.Demands)
	} else {
		node.AddText("demands", w.path(in.Demands))
	}
	if in.Top > 0 {
		node.AddText("top", strconv.Itoa(in.Top))
	}
	if in.Complete {
		node.AddText("complete", "true")
	}
	node.AddText("asymmetric", in.Asymmetric)
	node.AddText("cost_column", in.CostColumn)
	node.AddText("zeros", in.Zeros)
	return node
}

func (w writer) variant(v *Variant) yamltree.Node {
	node := yamltree.NewMap(v.Name)
	if v.Command != nil {
		command := yamltree.NewMap("command")
		command.AddText(directoryKey, w.path(v.Command.Dir))
		command.Add(yamltree.NewList(argumentsKey, v.Command.Args...))
		node.Add(command)
	}
	for _, setting := range v.Settings {
		var values []string
		for _, value := range setting.Values {
			text := value.Value
			if setting.Key == FilesKey && v.IsFileList(FilesKey) {
				text = w.path(value.resolve(text))
			}
			values = append(values, text)
		}
		if setting.IsList {
			node.Add(yamltree.NewList(setting.Key, values...))
		} else {
			node.Add(yamltree.Node{Key: setting.Key, Text: values[0]})
		}
	}
	if v.isTuned() {
		spaces := yamltree.NewMap(tuneKey)
		for _, space := range v.Tune {
			spaces.Add(space.node())
		}
		node.Add(spaces)
	}
	return node
}
