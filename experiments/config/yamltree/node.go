// Package yamltree reads YAML into a tree of text whose nodes know their file and line, and
// writes such a tree. It is the only importer of the YAML library, and it bounds what aliases may
// expand to.
package yamltree

import (
	"slices"

	"github.com/twopath/twopath/internal/base/textio"
)

// Kind is the shape of a Node.
type Kind int

// An absent or null value is an empty Scalar.
const (
	Scalar Kind = iota
	List
	Map
)

// Node is a value. In a Map, each item has a Key and stands at its key's line.
type Node struct {
	Kind      Kind
	Key, Text string
	Items     []Node
	File      string
	Line      int
	// IsEmptyText is true of "", which is written on purpose, unlike a value that is absent.
	IsEmptyText bool
}

func (n Node) isNull() bool { return n.Kind == Scalar && n.Text == "" }

// Errorf returns an error at the node.
func (n Node) Errorf(format string, args ...any) error {
	return textio.Text{File: n.File}.Errorf(n.Line, format, args...)
}

// Value returns the text of a scalar that is not empty.
func (n Node) Value() (string, error) {
	if n.Text == "" {
		return "", n.Errorf("%s needs one value", n.Key)
	}
	return n.Text, nil
}

// Elements returns a list's items under the list's key, or else the node alone.
func (n Node) Elements() []Node {
	if n.Kind != List {
		return []Node{n}
	}
	items := slices.Clone(n.Items)
	for i := range items {
		items[i].Key = n.Key
	}
	return items
}

// Fields returns a map's items with their keys folded, so that "Num Fix" is num_fix.
func (n Node) Fields() ([]Node, error) {
	if n.Kind != Map && !n.isNull() {
		return nil, n.Errorf("expected `key: value` pairs; check the space after each colon, " +
			"and the indentation")
	}
	items := slices.Clone(n.Items)
	lines := map[string]int{}
	for i, item := range n.Items {
		key := textio.Key(item.Key)
		if first, repeated := lines[key]; repeated {
			return nil, item.repeats(first)
		}
		lines[key] = item.Line
		items[i].Key = key
	}
	return items, nil
}

func (n Node) repeats(firstLine int) error {
	return n.Errorf("the key %q is already on line %d", n.Key, firstLine)
}
