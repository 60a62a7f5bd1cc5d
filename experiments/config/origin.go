package config

import (
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/twopath/twopath/experiments/config/yamltree"
	"github.com/twopath/twopath/internal/base/textio"
)

// Origin is where a value was written: a line of a file, or a flag, which has the line 0.
type Origin struct {
	File string
	Line int
}

// Flag is the origin of a flag's values.
func Flag(name string) Origin { return Origin{File: "--" + name} }

func originOf(node yamltree.Node) Origin { return Origin{File: node.File, Line: node.Line} }

// ErrFlag matches an error whose origin is the command line.
var ErrFlag = errors.New("bad option")

type flagError struct{ error }

func (flagError) Is(target error) bool { return target == ErrFlag }

// IsFlag is true of a value from the command line.
func (o Origin) IsFlag() bool { return o.Line == 0 }

// Errorf returns an error that starts with the origin.
func (o Origin) Errorf(format string, args ...any) error {
	err := textio.Text{File: o.File}.Errorf(o.Line, format, args...)
	if o.IsFlag() {
		return flagError{err}
	}
	return err
}

// embeddedPrefix starts the file name of a config that is part of the program.
const embeddedPrefix = "(built-in) "

func (o Origin) isEmbedded() bool { return strings.HasPrefix(o.File, embeddedPrefix) }

// resolve makes a path that was written here relative to the file.
func (o Origin) resolve(path string) string {
	if filepath.IsAbs(path) || o.isEmbedded() {
		return path
	}
	return filepath.Join(filepath.Dir(o.File), path)
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Text is one value as it was written. It is empty where there was none, or a list or map instead.
type Text struct {
	Origin
	Value            string
	isEmptyOnPurpose bool
}

func textOf(node yamltree.Node) Text {
	return Text{Origin: originOf(node), Value: node.Text, isEmptyOnPurpose: node.IsEmptyText}
}

// textsOf takes one value for a list of one.
func textsOf(node yamltree.Node) []Text {
	var texts []Text
	for _, item := range node.Elements() {
		texts = append(texts, textOf(item))
	}
	return texts
}

func textsFrom(origin Origin, values ...string) []Text {
	var texts []Text
	for _, value := range values {
		texts = append(texts, Text{Origin: origin, Value: strings.TrimSpace(value)})
	}
	return texts
}

// Require fails if the text is empty.
func (t Text) Require(key string) error {
	if t.Value == "" {
		return t.Errorf("%s needs one value", key)
	}
	return nil
}

// Bool reads the text as the value of a key.
func (t Text) Bool(key string) (bool, error) {
	switch strings.ToLower(t.Value) {
	case "true", "yes", "on":
		return true, nil
	case "false", "no", "off":
		return false, nil
	}
	return false, t.Errorf("%s is true or false, not %.40q", key, t.Value)
}
