// Package yamltree reads YAML into a tree of text whose nodes know their file and line.
// It is the only importer of the YAML library, and it bounds what aliases may expand to.
package yamltree

import (
	"errors"
	"io"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/twopath/twopath/internal/base/textio"
)

// MaxBytes is the limit on a file, and on its text with every alias expanded.
const MaxBytes = 1 << 20

const maxNodes, maxDepth = 100_000, 50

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
}

// Errorf returns an error at the node.
func (n Node) Errorf(format string, args ...any) error {
	err := textio.Text{File: n.File}.Errorf(n.Line, format, args...)
	if n.Line == 0 {
		return flagError{err}
	}
	return err
}

// ErrFlag matches the errors of nodes without a line, which stand for command-line flags.
var ErrFlag = errors.New("bad option")

type flagError struct{ error }

func (flagError) Is(target error) bool { return target == ErrFlag }

// Value returns the text of a scalar that is not empty.
func (n Node) Value() (string, error) {
	if n.Kind != Scalar || n.Text == "" {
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
	if n.Kind != Map && (n.Kind != Scalar || n.Text != "") {
		return nil, n.Errorf("expected `key: value` pairs; check the space after each colon, and the indentation")
	}
	items, lines := slices.Clone(n.Items), map[string]int{}
	for i, item := range items {
		items[i].Key = textio.Key(item.Key)
		if first, repeated := lines[items[i].Key]; repeated {
			return nil, item.Errorf("the key %q is already on line %d", item.Key, first)
		}
		lines[items[i].Key] = item.Line
	}
	return items, nil
}

var (
	indentation    = regexp.MustCompile(`(?m)^[ \t\x{a0}]+`)
	tabIndentation = regexp.MustCompile(`(?m)^ *\t`)
	// A title is a first line of words, with no key in it.
	title       = regexp.MustCompile(`\A((?:[ \t]*(?:#.*)?\n)*)\pL[^:\n]*\n`)
	libraryLine = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)
)

// Parse reads one document. It also takes a title on the first line, and tabs as indentation if their
// width makes no difference or only one width makes sense.
func Parse(text textio.Text) (Node, error) {
	text.Content = title.ReplaceAllString(strings.ReplaceAll(text.Content, ":\u00a0", ": "), "$1\n")
	root, err := parse(text, 8)
	tab := tabIndentation.FindStringIndex(text.Content)
	if tab == nil {
		return root, err
	}
	for _, width := range []int{4, 2} {
		if other, failure := parse(text, width); err != nil {
			root, err = other, failure
		} else if failure == nil && !reflect.DeepEqual(root, other) {
			return root, text.Errorf(1+strings.Count(text.Content[:tab[0]], "\n"), "a tab among lines indented with spaces is ambiguous; use spaces")
		}
	}
	return root, err
}

func parse(text textio.Text, tabWidth int) (Node, error) {
	spaces := strings.NewReplacer("\t", strings.Repeat(" ", tabWidth), "\u00a0", " ")
	decoder := yaml.NewDecoder(strings.NewReader(indentation.ReplaceAllStringFunc(text.Content, spaces.Replace)))
	root, b := Node{File: text.File, Line: 1}, builder{file: text.File}
	for {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			return root, nil
		} else if err != nil {
			line := 0
			if m := libraryLine.FindStringSubmatch(err.Error()); m != nil {
				line, _ = strconv.Atoi(m[1])
			}
			return root, text.Errorf(max(line, 1), "not valid YAML: %s", libraryLine.ReplaceAllString(err.Error(), ""))
		}
		node, err := b.convert(document.Content[0], 0)
		switch {
		case err != nil:
			return root, err
		case node.Kind == Scalar && node.Text == "":
		case root.Kind != Scalar || root.Text != "":
			return root, node.Errorf("a second document; a config is one")
		default:
			root = node
		}
	}
}

type builder struct {
	file         string
	nodes, bytes int
}

func (b *builder) convert(source *yaml.Node, depth int) (Node, error) {
	n := Node{File: b.file, Line: source.Line}
	b.nodes++
	if b.bytes += len(source.Value); b.nodes > maxNodes || b.bytes > MaxBytes || depth > maxDepth {
		return n, n.Errorf("with its aliases expanded, the config is over the limit of %d values, 1 MiB or %d levels", maxNodes, maxDepth)
	}
	switch source.Kind {
	case yaml.AliasNode:
		return b.convert(source.Alias, depth+1)
	case yaml.SequenceNode:
		n.Kind = List
		for _, child := range source.Content {
			item, err := b.convert(child, depth+1)
			if err != nil {
				return n, err
			}
			n.Items = append(n.Items, item)
		}
	case yaml.MappingNode:
		return b.convertMap(source, depth)
	default:
		if source.Tag != "!!null" {
			n.Text = source.Value
		}
	}
	return n, nil
}

func (b *builder) convertMap(source *yaml.Node, depth int) (Node, error) {
	n := Node{Kind: Map, File: b.file, Line: source.Line}
	var merged []Node
	lines := map[string]int{}
	for pair := range slices.Chunk(source.Content, 2) {
		item, err := b.convert(pair[1], depth+1)
		if err != nil {
			return n, err
		}
		item.Key, item.Line = pair[0].Value, pair[0].Line
		switch first, repeated := lines[item.Key]; {
		case pair[0].Kind != yaml.ScalarNode:
			return n, item.Errorf("a key must be plain text; put text with braces in quotes")
		case pair[0].Tag == "!!merge":
			for _, base := range item.Elements() {
				merged = append(merged, base.Items...)
			}
		case repeated:
			return n, item.Errorf("the key %q is already on line %d", item.Key, first)
		default:
			n.Items, lines[item.Key] = append(n.Items, item), item.Line
		}
	}
	for _, item := range merged {
		if _, overridden := lines[item.Key]; !overridden {
			n.Items, lines[item.Key] = append(n.Items, item), item.Line
		}
	}
	return n, nil
}
