package config

import (
	"maps"
	"slices"

	"github.com/twopath/twopath/experiments/config/budget"
	"github.com/twopath/twopath/experiments/config/yamltree"
)

// Targets are the costs for time-to-target plots: one list for all instances, or one for each.
type Targets struct {
	Origin
	forAll []Text
	// byInstance is nil if there is one list for all.
	byInstance map[string][]Text
	// narrowed is true if a flag has replaced the instances that the lists were written for.
	narrowed bool
}

// targets takes the flag's. In a list of experiments, only those that have targets get them.
func (d decoder) targets(e *Experiment) error {
	node, set := d.keys["targets"]
	takesFlag := set || !d.inList
	switch {
	case d.flags.Targets != nil && takesFlag:
		origin := Flag("targets")
		e.Targets = &Targets{Origin: origin, forAll: textsFrom(origin, d.flags.Targets...)}
	case node.Kind == yamltree.Map:
		e.Targets = &Targets{Origin: originOf(node), byInstance: map[string][]Text{}}
		e.Targets.narrowed = d.flags.Instances != nil
		for _, list := range node.Items {
			e.Targets.byInstance[list.Key] = textsOf(list)
		}
	case set:
		e.Targets = &Targets{Origin: originOf(node), forAll: textsOf(node)}
	}
	return nil
}

// For returns an instance's targets, each once and the highest first.
func (t *Targets) For(instance string) ([]float64, error) {
	list, listed := t.byInstance[instance]
	if t.byInstance == nil {
		list = t.forAll
	} else if !listed {
		return nil, t.Errorf("there is no target for instance %s", instance)
	}
	var targets []float64
	for _, item := range list {
		target, err := budget.ParseTarget(item.Value)
		if err != nil {
			return nil, item.Errorf("targets: %w", err)
		}
		targets = append(targets, target)
	}
	slices.Sort(targets)
	slices.Reverse(targets)
	return slices.Compact(targets), nil
}

func (t *Targets) node(instances []Instance) yamltree.Node {
	listOf := func(key string, targets []Text) yamltree.Node {
		list := yamltree.NewList(key)
		for _, target := range targets {
			list.Add(yamltree.Node{Text: target.Value})
		}
		return list
	}
	if t.byInstance == nil {
		return listOf("targets", t.forAll)
	}
	lists := yamltree.NewMap("targets")
	for _, in := range instances {
		lists.Add(listOf(in.Name, t.byInstance[in.Name]))
	}
	return lists
}

// UnusedNames warns of the lists for instances that the experiment lacks. Targets may be nil.
func (t *Targets) UnusedNames(instances []string) (warnings []string) {
	if t == nil || t.narrowed {
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(t.byInstance)) {
		if !slices.Contains(instances, name) {
			warnings = append(warnings, t.Unused("targets: there is no instance %s", name)...)
		}
	}
	return warnings
}
