package config

import (
	"github.com/twopath/twopath/experiments/config/command"
	"github.com/twopath/twopath/experiments/config/yamltree"
	"github.com/twopath/twopath/internal/base/suggest"
)

// The keys of a command that runs in another folder than the config's.
const (
	directoryKey = "directory"
	argumentsKey = "arguments"
)

// decodeCommand takes a list of arguments, or a map with that list and a directory.
func decodeCommand(node yamltree.Node) (*command.Template, error) {
	if node.Kind != yamltree.Map {
		return decodeArguments(node, ".")
	}
	fields, err := node.Fields()
	if err != nil {
		return nil, err
	}
	arguments, directory := node, "."
	for _, field := range fields {
		switch field.Key {
		case argumentsKey:
			arguments = field
		case directoryKey:
			directory, err = field.Value()
		default:
			keys := []string{argumentsKey, directoryKey}
			err = field.Errorf("command: %w", suggest.Unknown("key", field.Key, keys))
		}
		if err != nil {
			return nil, err
		}
	}
	return decodeArguments(arguments, directory)
}

func decodeArguments(list yamltree.Node, directory string) (*command.Template, error) {
	if list.Kind != yamltree.List || len(list.Items) == 0 {
		return nil, list.Errorf("command is a list of arguments, such as " +
			`[python3, mine.py, "{edges}", "{demands}", "{solution}"]`)
	}
	template := &command.Template{Dir: originOf(list).resolve(directory)}
	if !isFolder(template.Dir) && directory != "." {
		return nil, list.Errorf("the command's directory %s is no folder", template.Dir)
	}
	for _, arg := range list.Items {
		switch {
		case arg.Kind == yamltree.Scalar:
			template.Args = append(template.Args, arg.Text)
		case isUnquotedPlaceholder(arg):
			template.Args = append(template.Args, "{"+arg.Items[0].Key+"}")
		default:
			return nil, arg.Errorf("an argument must be text; put it in quotes")
		}
	}
	return template, nil
}

// isUnquotedPlaceholder is true of {seed}, which YAML reads as a map with one empty key.
func isUnquotedPlaceholder(arg yamltree.Node) bool {
	return arg.Kind == yamltree.Map && len(arg.Items) == 1 && arg.Items[0].Text == ""
}
