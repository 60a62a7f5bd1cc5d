package yamltree

import (
	"slices"

	"gopkg.in/yaml.v3"
)

// MaxBytes is the limit on a file, and on its text with every alias expanded.
const MaxBytes = 1 << 20

const (
	maxNodes = 100_000
	maxDepth = 50
)

// converter expands the library's aliases into plain nodes, and counts what it has made.
type converter struct {
	file         string
	nodes, bytes int
}

func (c *converter) convert(source *yaml.Node, depth int) (Node, error) {
	n := Node{File: c.file, Line: source.Line}
	c.nodes++
	c.bytes += len(source.Value)
	tooLarge := c.nodes > maxNodes || c.bytes > MaxBytes || depth > maxDepth
	if tooLarge {
		return n, n.Errorf("with its aliases expanded, the config is over the limit of "+
			"%d values, 1 MiB or %d levels", maxNodes, maxDepth)
	}
	switch source.Kind {
	case yaml.AliasNode:
		return c.convert(source.Alias, depth+1)
	case yaml.MappingNode:
		return c.convertMap(source, depth)
	case yaml.SequenceNode:
		n.Kind = List
		for _, child := range source.Content {
			item, err := c.convert(child, depth+1)
			if err != nil {
				return n, err
			}
			n.Items = append(n.Items, item)
		}
	default:
		if source.Tag != "!!null" {
			n.Text = source.Value
			n.IsEmptyText = source.Value == ""
		}
	}
	return n, nil
}

// convertMap adds the items of a merge key, <<, after the map's own, unless those override them.
func (c *converter) convertMap(source *yaml.Node, depth int) (Node, error) {
	n := Node{Kind: Map, File: c.file, Line: source.Line}
	lines := map[string]int{}
	add := func(item Node) {
		n.Items = append(n.Items, item)
		lines[item.Key] = item.Line
	}
	var merged []Node
	for pair := range slices.Chunk(source.Content, 2) {
		key, value := pair[0], pair[1]
		item, err := c.convert(value, depth+1)
		if err != nil {
			return n, err
		}
		item.Key = key.Value
		item.Line = key.Line
		first, repeated := lines[item.Key]
		switch {
		case key.Kind != yaml.ScalarNode:
			return n, item.Errorf("a key must be plain text; put text with braces in quotes")
		case key.Tag == "!!merge":
			for _, base := range item.Elements() {
				merged = append(merged, base.Items...)
			}
		case repeated:
			return n, item.repeats(first)
		default:
			add(item)
		}
	}
	for _, item := range merged {
		if _, overridden := lines[item.Key]; !overridden {
			add(item)
		}
	}
	return n, nil
}
