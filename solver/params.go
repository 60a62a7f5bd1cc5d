package solver

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/units"
)

// Param describes one parameter, with its value in canonical form.
type Param struct {
	Name, Value, Help string
}

// ParamError is a setting that a method does not accept.
type ParamError struct {
	Name string
	Err  error
}

func (e *ParamError) Error() string { return e.Err.Error() }
func (e *ParamError) Unwrap() error { return e.Err }

// Params hands a method its settings. Each call declares a parameter, and returns the user's value
// or else the default. Errors are collected and reported for the method. Names are in snake_case.
type Params struct {
	settings map[string]string
	declared []Param
	err      *ParamError
}

// declare returns the parsed setting or else the default, and notes the parameter or the error.
func declare[T any](
	p *Params, name string, value T, help string,
	parse func(string) (T, error), format func(T) string,
) T {
	if text, set := p.settings[name]; set {
		parsed, err := parse(text)
		if err == nil {
			value = parsed
		} else if p.err == nil {
			p.err = &ParamError{name, fmt.Errorf("%s: %w", name, err)}
		}
	}
	p.declared = append(p.declared, Param{name, format(value), help})
	return value
}

func formatFloat(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// Int declares a whole number from least to most.
func (p *Params) Int(name string, value, least, most int, help string) int {
	parse := func(s string) (int, error) { return units.Int(s, least, most) }
	return declare(p, name, value, help, parse, strconv.Itoa)
}

// Float declares a number from least to most.
func (p *Params) Float(name string, value, least, most float64, help string) float64 {
	parse := func(s string) (float64, error) { return units.Float(s, least, most) }
	return declare(p, name, value, help, parse, formatFloat)
}

// Percent declares a number from 0 to 100, written 80 or 80%. It queries 0.8.
func (p *Params) Percent(name string, value float64, help string) float64 {
	return declare(p, name, value, help, units.Percent, formatFloat)
}

// Duration declares a positive time, written 30s, 1h or as a number of seconds.
func (p *Params) Duration(name string, value time.Duration, help string) time.Duration {
	return declare(p, name, value, help, units.Duration, units.FormatDuration)
}

// Choice declares one of several words. The first is the default.
func (p *Params) Choice(name string, choices []string, help string) string {
	parse := func(s string) (string, error) {
		if word := strings.ToLower(s); slices.Contains(choices, word) {
			return word, nil
		}
		return "", suggest.Unknown("value", s, choices)
	}
	return declare(p, name, choices[0], help+": "+strings.Join(choices, ", "), parse, strings.Clone)
}

// Text declares free text.
func (p *Params) Text(name, value, help string) string {
	parse := func(s string) (string, error) { return s, nil }
	return declare(p, name, value, help, parse, strings.Clone)
}
