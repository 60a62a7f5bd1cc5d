package solver

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/internal/base/units"
)

// Param describes one parameter, with its value in canonical form.
type Param struct {
	Name, Value, Help string
	// Type is integer, number, percent, duration, choice or text.
	Type string
	// Least and Most bound an integer, a number or a percentage, in the form of Value.
	Least, Most string
	// choices has one on each line, which keeps a Param comparable.
	choices string
}

// Choices lists the words that a parameter of the type choice takes.
func (p Param) Choices() []string {
	if p.choices == "" {
		return nil
	}
	return strings.Split(p.choices, "\n")
}

// ParamError is a setting that a method does not accept.
type ParamError struct {
	Name string
	Err  error
}

func (e *ParamError) Error() string { return e.Err.Error() }
func (e *ParamError) Unwrap() error { return e.Err }

// Params hands a method its settings. Each call declares a parameter, and returns the user's value
// or else the default. Errors are collected and reported for the method. A name may be written
// in any case, and with - or a space for _. Results spell it in lower case and with _.
type Params struct {
	settings map[string]string
	declared []Param
	// spellings has each name as the method wrote it.
	spellings map[string]string
	err       *ParamError
}

// declare returns the parsed setting or else the default, and notes the parameter or the error.
func declare[T any](
	p *Params, param Param, value T, parse func(string) (T, error), format func(T) string,
) T {
	name := textio.Key(param.Name)
	if text, set := p.settings[name]; set {
		parsed, err := parse(text)
		if other := cmp.Or(p.spellings[name], param.Name); other != param.Name {
			err = fmt.Errorf("it could be the parameter %s or %s; rename one of them", other, param.Name)
		}
		p.spellings[name] = param.Name
		if err == nil {
			value = parsed
		} else if p.err == nil {
			p.err = &ParamError{name, fmt.Errorf("%s: %w", name, err)}
		}
	}
	param.Name = name
	param.Value = format(value)
	p.declared = append(p.declared, param)
	return value
}

func formatFloat(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// Int declares a whole number from least to most.
func (p *Params) Int(name string, value, least, most int, help string) int {
	parse := func(s string) (int, error) { return units.Int(s, least, most) }
	param := Param{Name: name, Help: help, Type: "integer"}
	param.Least, param.Most = strconv.Itoa(least), strconv.Itoa(most)
	return declare(p, param, value, parse, strconv.Itoa)
}

// Float declares a number from least to most.
func (p *Params) Float(name string, value, least, most float64, help string) float64 {
	parse := func(s string) (float64, error) { return units.Float(s, least, most) }
	param := Param{Name: name, Help: help, Type: "number"}
	param.Least, param.Most = formatFloat(least), formatFloat(most)
	return declare(p, param, value, parse, formatFloat)
}

// Percent declares a number from 0 to 100, written 80 or 80%. It refuses 0.8, which could mean
// 0.8% or 80%.
func (p *Params) Percent(name string, value float64, help string) float64 {
	param := Param{Name: name, Help: help, Type: "percent", Least: "0", Most: "100"}
	return declare(p, param, value, units.Percent, formatFloat)
}

// Duration declares a positive time, written 30s, 1h or as a number of seconds.
func (p *Params) Duration(name string, value time.Duration, help string) time.Duration {
	param := Param{Name: name, Help: help, Type: "duration"}
	return declare(p, param, value, units.Duration, units.FormatDuration)
}

// Choice declares one of several words. The first is the default.
func (p *Params) Choice(name string, choices []string, help string) string {
	parse := func(s string) (string, error) {
		if slices.Contains(choices, s) {
			return s, nil
		}
		for _, word := range choices {
			if strings.EqualFold(word, s) {
				return word, nil
			}
		}
		return "", suggest.Unknown("value", s, choices)
	}
	param := Param{Name: name, Help: help + ": " + strings.Join(choices, ", "), Type: "choice"}
	param.choices = strings.Join(choices, "\n")
	return declare(p, param, choices[0], parse, strings.Clone)
}

// Text declares free text.
func (p *Params) Text(name, value, help string) string {
	parse := func(s string) (string, error) { return s, nil }
	return declare(p, Param{Name: name, Help: help, Type: "text"}, value, parse, strings.Clone)
}
