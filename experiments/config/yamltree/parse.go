package yamltree

import (
	"errors"
	"io"
	"reflect"
	"regexp"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/twopath/twopath/internal/base/textio"
)

var (
	indentation    = regexp.MustCompile(`(?m)^[ \t\x{a0}]+`)
	tabIndentation = regexp.MustCompile(`(?m)^ *\t`)
	// A title is a first line of words, with no key in it.
	title       = regexp.MustCompile(`\A((?:[ \t]*(?:#.*)?\n)*)\pL[^:\n]*\n`)
	libraryLine = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)
)

// Parse reads one document. It also takes a title on the first line, and tabs as indentation if
// their width makes no difference or only one width makes sense.
func Parse(text textio.Text) (Node, error) {
	text.Content = strings.ReplaceAll(text.Content, ":\u00a0", ": ")
	text.Content = title.ReplaceAllString(text.Content, "$1\n")
	root, err := parse(text, 8)
	firstTab := tabIndentation.FindStringIndex(text.Content)
	if firstTab == nil {
		return root, err
	}
	for _, width := range []int{4, 2} {
		other, otherErr := parse(text, width)
		if err != nil {
			root, err = other, otherErr
			continue
		}
		if otherErr == nil && !reflect.DeepEqual(root, other) {
			return root, text.Errorf(text.LineAt(firstTab[0]),
				"a tab among lines indented with spaces is ambiguous; use spaces")
		}
	}
	return root, err
}

// parse passes over empty documents, such as a closing --- leaves.
func parse(text textio.Text, tabWidth int) (Node, error) {
	spaces := strings.NewReplacer("\t", strings.Repeat(" ", tabWidth), "\u00a0", " ")
	content := indentation.ReplaceAllStringFunc(text.Content, spaces.Replace)
	decoder := yaml.NewDecoder(strings.NewReader(content))
	root := Node{File: text.File, Line: 1}
	converter := converter{file: text.File}
	for {
		var document yaml.Node
		err := decoder.Decode(&document)
		if errors.Is(err, io.EOF) {
			return root, nil
		}
		if err != nil {
			return root, syntaxError(text, err)
		}
		node, err := converter.convert(document.Content[0], 0)
		if err != nil {
			return root, err
		}
		if node.isNull() {
			continue
		}
		if !root.isNull() {
			return root, node.Errorf("a second document; a config is one")
		}
		root = node
	}
}

// syntaxError moves the line from the library's message to where our messages have it.
func syntaxError(text textio.Text, err error) error {
	line := 0
	if m := libraryLine.FindStringSubmatch(err.Error()); m != nil {
		line, _ = strconv.Atoi(m[1])
	}
	cause := libraryLine.ReplaceAllString(err.Error(), "")
	return text.Errorf(max(line, 1), "not valid YAML: %s", cause)
}
