package config

import (
	"maps"
	"slices"
	"strconv"

	"github.com/twopath/twopath/experiments/config/yamltree"
	"github.com/twopath/twopath/internal/base/units"
)

const (
	furtherKey = "further_iterations"
	// otherInstances stands for the instances that have no number of their own.
	otherInstances = "default"
)

// FurtherIterations say how far a follower's trace goes on beyond its leader's search.
type FurtherIterations struct {
	Origin
	byInstance map[string]int
	// narrowed is true if a flag has replaced the instances that the numbers were written for.
	narrowed bool
}

// furtherIterations takes one number, or one for each instance's name.
func (d decoder) furtherIterations(e *Experiment) error {
	const most = 1_000_000_000
	node, set := d.keys[furtherKey]
	if !set {
		return nil
	}
	e.Further = FurtherIterations{
		Origin:     originOf(node),
		byInstance: map[string]int{},
		narrowed:   d.flags.Instances != nil,
	}
	items := node.Items
	if node.Kind != yamltree.Map {
		node.Key = otherInstances
		items = []yamltree.Node{node}
	}
	for _, item := range items {
		count, err := units.Int(item.Text, 0, most)
		if err != nil {
			return item.Errorf("%s: %w", furtherKey, err)
		}
		e.Further.byInstance[item.Key] = count
	}
	return nil
}

// On is zero if the config asks for none.
func (f FurtherIterations) On(instance string) int {
	if count, isListed := f.byInstance[instance]; isListed {
		return count
	}
	return f.byInstance[otherInstances]
}

func (f FurtherIterations) node(instances []Instance) yamltree.Node {
	counts := yamltree.NewMap(furtherKey)
	for _, name := range slices.Sorted(maps.Keys(f.byInstance)) {
		isIt := func(in Instance) bool { return in.Name == name }
		if name == otherInstances || slices.ContainsFunc(instances, isIt) {
			counts.AddText(name, strconv.Itoa(f.byInstance[name]))
		}
	}
	return counts
}

// UnusedNames warns of the numbers for instances that the experiment lacks.
func (f FurtherIterations) UnusedNames(instances []string) (warnings []string) {
	for _, name := range slices.Sorted(maps.Keys(f.byInstance)) {
		isUsed := name == otherInstances || slices.Contains(instances, name)
		if !isUsed && !f.narrowed {
			warnings = append(warnings, f.Unused("%s: there is no instance %s", furtherKey, name)...)
		}
	}
	return warnings
}
