// Package command is the argument list of an outside program, with its placeholders. It runs
// nothing: package runner does.
package command

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/solver"
)

// Template is an argument list in which {name} stands for a value. No shell reads it.
type Template struct {
	Args []string
	// Dir is the program's working directory.
	Dir string
}

// Deadline stops a program whose budget has no time.
const Deadline = time.Hour

// Trace is the placeholder of the file to which a program logs its improvements. The harness fills
// it only if the variant has no key of this name, which older configs may have.
const Trace = "trace"

var (
	// builtIn are the placeholders that the harness fills.
	builtIn = []string{"edges", "demands", "solution", "seed", "time", "iterations", "target"}
	// ${name} belongs to a shell, and {{name}} stands for the text {name}.
	placeholder = regexp.MustCompile(`\$\{\w+\}|\{\{\w+\}\}|\{[A-Za-z_]\w*\}`)
)

func isBuiltIn(name string) bool { return slices.Contains(builtIn, name) }

// Expand gives the arguments with each placeholder replaced by its value.
func (t Template) Expand(value func(name string) string) []string {
	replace := func(match string) string {
		inner := match[1 : len(match)-1]
		switch {
		case strings.HasPrefix(match, "$"):
			return match
		case strings.HasPrefix(match, "{{"):
			return inner
		}
		return value(strings.ToLower(inner))
	}
	args := make([]string, len(t.Args))
	for i, arg := range t.Args {
		args[i] = placeholder.ReplaceAllStringFunc(arg, replace)
	}
	return args
}

// WithoutSwitchedOff leaves out each argument that is nothing but a parameter whose value is empty.
func (t Template) WithoutSwitchedOff(params map[string]string) Template {
	t.Args = slices.DeleteFunc(slices.Clone(t.Args), func(arg string) bool {
		name := strings.ToLower(strings.Trim(arg, "{}"))
		value, isParameter := params[name]
		return isParameter && value == "" && strings.EqualFold(arg, "{"+name+"}")
	})
	return t
}

func (t Template) placeholders() (names []string) {
	t.Expand(func(name string) string {
		names = append(names, name)
		return ""
	})
	return names
}

// Has reports whether an argument holds the placeholder of a name.
func (t Template) Has(name string) bool { return slices.Contains(t.placeholders(), name) }

// LogsItsTrace reports whether the program is given a file for its improvements.
func (t Template) LogsItsTrace(params map[string]string) bool {
	_, isParameter := params[Trace]
	return t.Has(Trace) && !isParameter
}

// OwnPlaceholders lists those that the user's parameters must fill.
func (t Template) OwnPlaceholders() []string { return slices.DeleteFunc(t.placeholders(), isBuiltIn) }

// Validate finds placeholders without a parameter, and parameters without a placeholder.
func (t Template) Validate(params map[string]string) error {
	given := slices.Sorted(maps.Keys(params))
	own := t.OwnPlaceholders()
	for _, name := range own {
		if !slices.Contains(given, name) && name != Trace {
			known := slices.Concat(builtIn, []string{Trace}, given)
			unknown := suggest.Unknown("placeholder", name, known)
			return fmt.Errorf("%w; write {{%s}} for the text itself", unknown, name)
		}
	}
	for _, name := range given {
		if !slices.Contains(own, name) {
			return &solver.ParamError{Name: name, Err: fmt.Errorf("unknown key %q: it is no "+
				"budget, and no placeholder of your own in the command", name)}
		}
	}
	if !t.Has("solution") {
		return errors.New("the command lacks {solution}, the file that it must write")
	}
	return nil
}
