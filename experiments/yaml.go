package experiments

import (
	"cmp"
	"errors"
	"io"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/textio"
)

// This file reads a Spec from YAML.

const syntaxHint = "write `key: value`, indent with spaces, use no tab or non-breaking space, " +
	"and start a title with #"

func parseSpec(text textio.Text) (spec Spec, err error) {
	root, err := onlyDocument(text)
	if err != nil {
		return spec, err
	}
	if err := prepare(root, text.File); err != nil {
		return spec, err
	}
	if root.Kind != yaml.MappingNode {
		return spec, originOf(root).Errorf("this is no config; %s", syntaxHint)
	}
	// Only when the library decodes plain values does it refuse aliases that expand beyond reason.
	if err := root.Decode(new(any)); err != nil {
		return spec, syntaxError(text, err)
	}
	err = root.Decode(&spec)
	return spec, err
}

// onlyDocument passes over empty documents, such as a closing --- leaves.
func onlyDocument(text textio.Text) (root *yaml.Node, err error) {
	decoder := yaml.NewDecoder(strings.NewReader(text.Content))
	for {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF):
			return cmp.Or(root, &yaml.Node{Kind: yaml.MappingNode, Line: 1}), nil
		case err != nil:
			return nil, syntaxError(text, err)
		case document.Content[0].Tag == "!!null":
		case root != nil:
			return nil, text.Errorf(document.Content[0].Line, "a second document; a config is one")
		default:
			root = document.Content[0]
		}
	}
}

var libraryMessage = lazy.Regexp(`^yaml: (?:unmarshal errors:\s+)?(?:line (\d+): )?(.*)`)

// syntaxError moves the line from the library's message to where our messages have it.
func syntaxError(text textio.Text, err error) error {
	line, cause := 1, err.Error()
	if parts := libraryMessage().FindStringSubmatch(cause); parts != nil {
		line, _ = strconv.Atoi(cmp.Or(parts[1], "1"))
		cause = parts[2]
	}
	return text.Errorf(line, "not valid YAML: %s; %s", cause, syntaxHint)
}

// prepare gives each node its file, in the place of its comment. It also turns a null into empty text,
// because the library would treat its key as if it had not been written.
func prepare(node *yaml.Node, file string) error {
	node.HeadComment = file
	if node.Tag == "!!null" {
		node.Tag, node.Value = "!!str", ""
	}
	for i, child := range node.Content {
		if err := prepare(child, file); err != nil {
			return err
		}
		isKey := node.Kind == yaml.MappingNode && i%2 == 0
		if isKey && child.Kind != yaml.ScalarNode {
			return originOf(child).Errorf("a key must be plain text; put text with braces in quotes")
		}
		if isKey && strings.HasPrefix(child.Value, "\u00a0") {
			return originOf(child).Errorf("the line is indented with non-breaking spaces; use plain ones")
		}
	}
	return nil
}

func originOf(node *yaml.Node) Origin {
	origin := Origin{File: node.HeadComment, Line: node.Line}
	if !origin.isEmbedded() {
		origin.dir = filepath.Dir(origin.File)
	}
	return origin
}

func withoutAlias(node *yaml.Node) *yaml.Node { return cmp.Or(node.Alias, node) }

func isBlank(node *yaml.Node) bool { return node.Kind == yaml.ScalarNode && node.Value == "" }

// field is a map's value, at the line of its key.
type field struct {
	key string
	*yaml.Node
}

// fieldsOf lists a map's own fields in order, and then those that a merge key adds. Keys that fold to
// the same text are the same key.
func fieldsOf(node *yaml.Node, fold func(string) string) (fields []field, err error) {
	if node.Kind != yaml.MappingNode && !isBlank(node) {
		return nil, originOf(node).Errorf("expected `key: value` pairs; check the space after each " +
			"colon, and the indentation")
	}
	var merged []*yaml.Node
	lines := map[string]int{}
	for pair := range slices.Chunk(node.Content, 2) {
		key, value := pair[0], *withoutAlias(pair[1])
		value.Line = key.Line
		first, isRepeated := lines[fold(key.Value)]
		switch {
		case key.Tag == "!!merge":
			merged = append(merged, itemsOf(&value)...)
		case isRepeated:
			return nil, originOf(key).Errorf("the key %q is already on line %d", key.Value, first)
		default:
			fields = append(fields, field{fold(key.Value), &value})
			lines[fold(key.Value)] = key.Line
		}
	}
	for _, base := range merged {
		inherited, err := fieldsOf(base, fold)
		if err != nil {
			return nil, err
		}
		for _, f := range inherited {
			if _, isOverridden := lines[f.key]; !isOverridden {
				fields = append(fields, f)
				lines[f.key] = f.Line
			}
		}
	}
	return fields, nil
}

// asWritten is the folding of names.
func asWritten(name string) string { return name }

// itemsOf takes anything but a list for a list of one.
func itemsOf(node *yaml.Node) []*yaml.Node {
	if node.Kind != yaml.SequenceNode {
		return []*yaml.Node{node}
	}
	return lists.Collect(node.Content, withoutAlias)
}

// decodeFields fills a struct from a map, whose keys are its tags in any spelling.
func decodeFields[T any](node *yaml.Node, into *T) error {
	var keys []string
	for f := range reflect.TypeFor[T]().Fields() {
		if key, _, _ := strings.Cut(f.Tag.Get("yaml"), ","); key != "" && key != "-" {
			keys = append(keys, key)
		}
	}
	fields, err := fieldsOf(node, textio.Key)
	if err != nil {
		return err
	}
	folded := yaml.Node{Kind: yaml.MappingNode}
	for _, f := range fields {
		isForAnchors := strings.HasPrefix(f.key, "x_")
		if !isForAnchors && !slices.Contains(keys, f.key) {
			return originOf(f.Node).Errorf("%w", suggest.Unknown("key", f.key, keys))
		}
		folded.Content = append(folded.Content, scalar(f.key), f.Node)
	}
	return folded.Decode(into)
}

// UnmarshalYAML also takes the name of a config, which is how a list of experiments may have it.
func (s *Spec) UnmarshalYAML(node *yaml.Node) error {
	s.Origin = originOf(node)
	if node.Kind != yaml.MappingNode {
		return node.Decode(&s.isInFile)
	}
	type fields Spec
	return decodeFields(node, (*fields)(s))
}

// UnmarshalYAML takes any node. Whoever needs the value knows its key, and so can say what is missing.
func (t *Text) UnmarshalYAML(node *yaml.Node) error {
	isQuoted := node.Style != 0
	*t = Text{originOf(node), node.Value, isBlank(node) && isQuoted}
	return nil
}

// UnmarshalYAML takes one value or a list.
func (l *List[T]) UnmarshalYAML(node *yaml.Node) error {
	items := itemsOf(node)
	*l = List[T]{originOf(node), make([]T, len(items)), node.Kind == yaml.SequenceNode}
	for i, item := range items {
		if err := item.Decode(&l.Items[i]); err != nil {
			return err
		}
	}
	return nil
}

// UnmarshalYAML folds each key, apart from a name that stands before it with a dot.
func (all *Settings) UnmarshalYAML(node *yaml.Node) (err error) {
	*all, err = settingsOf(node, foldScopedKey)
	return err
}

func settingsOf(node *yaml.Node, fold func(string) string) (Settings, error) {
	fields, err := fieldsOf(node, fold)
	settings := make(Settings, len(fields))
	for i, f := range fields {
		settings[i].Key = f.key
		err = cmp.Or(err, f.Decode(&settings[i].List))
	}
	return settings, err
}

// UnmarshalYAML takes a map by name, or the values for all instances.
func (b *ByInstance) UnmarshalYAML(node *yaml.Node) (err error) {
	if node.Kind != yaml.MappingNode {
		var values List[Text]
		err = node.Decode(&values)
		*b = forAll(values)
		return err
	}
	b.Origin = originOf(node)
	b.Settings, err = settingsOf(node, asWritten)
	return err
}

// UnmarshalYAML takes a suite, a name or a file, or else a map.
func (in *InstanceSpec) UnmarshalYAML(node *yaml.Node) error {
	in.Origin = originOf(node)
	if node.Kind != yaml.MappingNode {
		return node.Decode(&in.Short)
	}
	type fields InstanceSpec
	return decodeFields(node, (*fields)(in))
}

// UnmarshalYAML takes a map by name.
func (all *VariantSpecs) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind != yaml.MappingNode {
		return originOf(node).Errorf("variants needs one entry for each, such as " +
			"`mine: {algorithm: grasp, iterations: 100}`")
	}
	fields, err := fieldsOf(node, asWritten)
	for _, f := range fields {
		v := VariantSpec{Origin: originOf(f.Node), Name: f.key}
		if err := v.decode(f.Node); err != nil {
			return err
		}
		*all = append(*all, v)
	}
	return err
}

func (v *VariantSpec) decode(node *yaml.Node) error {
	fields, err := fieldsOf(node, textio.Key)
	for _, f := range fields {
		setting := Setting{Key: f.key}
		isMap := f.Kind == yaml.MappingNode
		switch {
		case f.key == commandKey:
			v.Command, err = decodeCommand(f.Node)
		case f.key == tuneKey && isMap && f.Content == nil:
			err = originOf(f.Node).Errorf("tune needs a parameter, as in `tune: {pool: 2..50}`")
		case f.key == tuneKey && isMap:
			v.Tune, err = settingsOf(f.Node, textio.Key)
		case f.key == filesKey && isMap:
			setting.List, err = decodeFiles(f.Node)
			*v = v.With(setting)
		default:
			err = f.Decode(&setting.List)
			*v = v.With(setting)
		}
		if err != nil {
			break
		}
	}
	return err
}

// elsewhere is the form of a command that runs, or of files that lie, in another folder than the
// config's.
type (
	commandElsewhere struct {
		Directory Text      `yaml:"directory"`
		Arguments yaml.Node `yaml:"arguments"`
	}
	filesElsewhere struct {
		Directory Text       `yaml:"directory"`
		Names     List[Text] `yaml:"names"`
	}
)

func decodeCommand(node *yaml.Node) (*Command, error) {
	origin, written := originOf(node), commandElsewhere{Arguments: *node}
	if node.Kind == yaml.MappingNode {
		if err := decodeFields(node, &written); err != nil {
			return nil, err
		}
	}
	directory, err := written.Directory.Or("directory", ".")
	if err != nil {
		return nil, err
	}
	if written.Arguments.Kind != yaml.SequenceNode || written.Arguments.Content == nil {
		return nil, origin.Errorf("command is a list of arguments, such as " +
			`[python3, mine.py, "{edges}", "{demands}", "{solution}"]`)
	}
	command := &Command{Dir: origin.resolve(directory)}
	for _, arg := range itemsOf(&written.Arguments) {
		// YAML reads {seed} as a map with one key.
		isPlaceholder := arg.Kind == yaml.MappingNode && len(arg.Content) == 2 && isBlank(arg.Content[1])
		switch {
		case arg.Kind == yaml.ScalarNode:
			command.Args = append(command.Args, arg.Value)
		case isPlaceholder:
			command.Args = append(command.Args, "{"+arg.Content[0].Value+"}")
		default:
			return nil, originOf(arg).Errorf("an argument must be text; put it in quotes")
		}
	}
	return command, nil
}

func decodeFiles(node *yaml.Node) (List[Text], error) {
	var written filesElsewhere
	if err := decodeFields(node, &written); err != nil {
		return List[Text]{}, err
	}
	if written.Names.IsZero() {
		return List[Text]{}, originOf(node).Errorf("files needs a list of names")
	}
	for i, name := range written.Names.Items {
		written.Names.Items[i].dir = name.resolve(written.Directory.Value)
	}
	return written.Names, nil
}
