package yamltree

import (
	"bytes"
	"errors"
	"regexp"
	"strings"

	"gopkg.in/yaml.v3"
)

// NewMap is an empty map under a key.
func NewMap(key string) Node { return Node{Kind: Map, Key: key} }

// NewList is a list of texts under a key.
func NewList(key string, texts ...string) Node {
	list := Node{Kind: List, Key: key}
	for _, text := range texts {
		list.Add(Node{Text: text})
	}
	return list
}

// Add appends an item to a map or a list.
func (n *Node) Add(item Node) { n.Items = append(n.Items, item) }

// AddText adds a key to a map, unless its text is empty.
func (n *Node) AddText(key, text string) {
	if text != "" {
		n.Add(Node{Key: key, Text: text})
	}
}

// Format writes a tree so that Parse gives it back. Each list stands on one line.
func Format(root Node) ([]byte, error) {
	var file bytes.Buffer
	encoder := yaml.NewEncoder(&file)
	encoder.SetIndent(2)
	err := errors.Join(encoder.Encode(toLibrary(root)), encoder.Close())
	return file.Bytes(), err
}

func toLibrary(n Node) *yaml.Node {
	if n.Kind == Scalar {
		return scalar(n.Text)
	}
	out := &yaml.Node{Kind: yaml.MappingNode}
	if n.Kind == List {
		out = &yaml.Node{Kind: yaml.SequenceNode, Style: yaml.FlowStyle}
	}
	for _, item := range n.Items {
		if n.Kind == Map {
			out.Content = append(out.Content, scalar(item.Key))
		}
		out.Content = append(out.Content, toLibrary(item))
	}
	return out
}

var plainWord = regexp.MustCompile(`^[\w./+%-]+$`)

func scalar(text string) *yaml.Node {
	node := &yaml.Node{Kind: yaml.ScalarNode, Value: text}
	if !plainWord.MatchString(text) || strings.EqualFold(text, "null") {
		node.Style = yaml.DoubleQuotedStyle
	}
	return node
}
