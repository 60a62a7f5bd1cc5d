package experiments

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/textio"
)

// This file has the values of which a Spec is made.

// Origin is where a value was written: a line of a file, or a flag, which has the line 0.
type Origin struct {
	File string
	Line int
	// dir is the folder that relative paths start from. It is empty for the working directory.
	dir string
}

// Flag is the origin of a flag's values.
func Flag(name string) Origin { return Origin{File: "--" + name} }

// ErrOverride matches an error whose origin is the command line.
var ErrOverride = errors.New("bad option")

type flagError struct{ error }

func (flagError) Is(target error) bool { return target == ErrOverride }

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

// resolve leads from the working directory to a path that was written here.
func (o Origin) resolve(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(o.dir, path)
}

// Text is one value as it was written. It is empty where there was none, or a list or map instead.
type Text struct {
	Origin
	Value string
	// isEmptyOnPurpose is true of "", unlike a value that is absent.
	isEmptyOnPurpose bool
}

// Text returns a value of this origin.
func (o Origin) Text(value string) Text { return Text{o, value, value == ""} }

// IsZero is true of a key that was not given.
func (t Text) IsZero() bool { return t == Text{} }

// Or returns a key's value, or else its default.
func (t Text) Or(key, otherwise string) (string, error) {
	if t.IsZero() {
		return otherwise, nil
	}
	return t.Value, t.Require(key)
}

// Require fails if the text is empty.
func (t Text) Require(key string) error {
	if t.Value == "" {
		return t.Errorf("%s needs one value", key)
	}
	return nil
}

// IsAbsent tells a missing value from "".
func (t Text) IsAbsent() bool { return t.Value == "" && !t.isEmptyOnPurpose }

// isTrue is false of a key that was not given.
func (t Text) isTrue(key string) (bool, error) {
	switch word := strings.ToLower(t.Value); {
	case word == "true", word == "yes", word == "on":
		return true, nil
	case word == "false", word == "no", word == "off", t.IsZero():
		return false, nil
	}
	return false, t.Errorf("%s is true or false, not %.40q", key, t.Value)
}

// List is one value, or a list of them.
type List[T any] struct {
	Origin
	Items []T
	// IsList is true if it was written as a list, even of a single value.
	IsList bool
}

// IsZero is true of a key that was not given.
func (l List[T]) IsZero() bool { return l.Origin == Origin{} }

// One returns a single value of this origin.
func (o Origin) One(value string) List[Text] { return List[Text]{o, []Text{o.Text(value)}, false} }

// Several returns a list of this origin. Without values it stands for a key that was not given.
func (o Origin) Several(values ...string) List[Text] {
	if values == nil {
		return List[Text]{}
	}
	return List[Text]{o, lists.Collect(values, o.Text), true}
}

// Words returns the values of a list.
func Words(l List[Text]) []string {
	return lists.Collect(l.Items, func(t Text) string { return t.Value })
}

// Setting is a key with its value, or its list of values.
type Setting struct {
	Key string
	List[Text]
}

// Settings keep the order in which they were written.
type Settings []Setting

// IsZero is true of a key that was not given.
func (all Settings) IsZero() bool { return all == nil }

// Find returns the setting of a key.
func (all Settings) Find(key string) (Setting, bool) {
	return lists.Find(all, func(s Setting) bool { return s.Key == key })
}

// Has reports whether a key is set.
func (all Settings) Has(key string) bool {
	_, found := all.Find(key)
	return found
}

// withItem returns a new list, in which an item takes the place of an equal one, or else the last.
func withItem[T any](items []T, item T, isEqual func(T) bool) []T {
	items = slices.Clone(items)
	if at := slices.IndexFunc(items, isEqual); at >= 0 {
		items[at] = item
		return items
	}
	return append(items, item)
}
