package experiments

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/solver"
)

// Command is an argument list in which {name} stands for a value. No shell reads it.
type Command struct {
	Args []string
	// Dir is the program's working directory.
	Dir string
}

// commandDeadline stops a program whose budget has no time.
const commandDeadline = time.Hour

// These placeholders are files to which a program may log. The harness fills each unless the variant
// has a parameter of its name.
const (
	traceKey        = "trace"
	measurementsKey = "measurements"
)

var logKeys = []string{traceKey, measurementsKey}

var (
	// ourPlaceholders are the placeholders that the harness fills.
	ourPlaceholders = []string{"edges", "demands", "solution", "seed", "time", "iterations", "target"}
	// ${name} belongs to a shell, and {{name}} stands for the text {name}.
	placeholder = lazy.Regexp(`\$\{\w+\}|\{\{\w+\}\}|\{[A-Za-z_]\w*\}`)
)

func isOurs(name string) bool { return slices.Contains(ourPlaceholders, name) }

// expand gives the arguments with each placeholder replaced by its value.
func (c Command) expand(value func(name string) string) []string {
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
	args := make([]string, len(c.Args))
	for i, arg := range c.Args {
		args[i] = placeholder().ReplaceAllStringFunc(arg, replace)
	}
	return args
}

// withoutSwitchedOff leaves out each argument that is nothing but a parameter whose value is empty.
func (c Command) withoutSwitchedOff(params map[string]string) Command {
	c.Args = slices.DeleteFunc(slices.Clone(c.Args), func(arg string) bool {
		name := strings.ToLower(strings.Trim(arg, "{}"))
		value, isParameter := params[name]
		return isParameter && value == "" && strings.EqualFold(arg, "{"+name+"}")
	})
	return c
}

func (c Command) placeholders() (names []string) {
	c.expand(func(name string) string {
		names = append(names, name)
		return ""
	})
	return names
}

// has reports whether an argument holds the placeholder of a name.
func (c Command) has(name string) bool { return slices.Contains(c.placeholders(), name) }

// logs reports whether the program is given the file of one of the logKeys.
func (c Command) logs(key string, params map[string]string) bool {
	_, isParameter := params[key]
	return c.has(key) && !isParameter
}

// ownPlaceholders lists those that the user's parameters must fill.
func (c Command) ownPlaceholders() []string { return slices.DeleteFunc(c.placeholders(), isOurs) }

// validate finds placeholders without a parameter, and parameters without a placeholder.
func (c Command) validate(params map[string]string) error {
	given := slices.Sorted(maps.Keys(params))
	own := c.ownPlaceholders()
	for _, name := range own {
		if !slices.Contains(given, name) && !slices.Contains(logKeys, name) {
			known := slices.Concat(ourPlaceholders, logKeys, given)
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
	if !c.has("solution") {
		return errors.New("the command lacks {solution}, the file that it must write")
	}
	return nil
}

// name prefers the script to its interpreter.
func (c Command) name() string {
	if len(c.Args) > 1 && safe.IsFile(c.Args[1]) {
		return filepath.Base(c.Args[1])
	}
	return filepath.Base(c.Args[0])
}
