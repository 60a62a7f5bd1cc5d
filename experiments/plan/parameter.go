package plan

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/twopath/twopath/experiments/config"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// This file checks each range and list of choices of a tuning against the method's own limits. It
// does so by building the variant with each choice, and with each end of a range.

// addParameters returns the values of the first candidate.
func (t *Tuned) addParameters() (first map[string]string, err error) {
	standIns := t.standIns()
	present, err := t.build(t.source.With(standIns))
	if err != nil {
		return nil, err
	}
	t.types = typesOf(present)
	first = map[string]string{}
	for _, space := range t.source.Tune {
		p := records.TunedParameter{Name: space.Key, Default: present.Settings[space.Key]}
		values, err := t.checkedValues(space, standIns)
		if err != nil {
			return nil, err
		}
		if space.Choices != nil {
			p.Choices = values
		} else if err := t.setRange(&p, space, values[0], values[1]); err != nil {
			return nil, err
		}
		first[p.Name] = nearestToDefault(p)
		if standIn, hasNoDefault := standIns[p.Name]; hasNoDefault {
			t.warn(space, "%s has no value outside tune, so %s counts as its default", p.Name, standIn)
		} else if first[p.Name] != p.Default {
			t.warn(space, "the default of %s, %s, is not in %s, so the first candidate has %s",
				p.Name, p.Default, p.Space(), first[p.Name])
		}
		t.Parameters = append(t.Parameters, p)
	}
	return first, nil
}

func (t *Tuned) warn(space config.Space, format string, args ...any) {
	t.Warnings = append(t.Warnings, space.Errorf(format, args...).Error())
}

// standIns fill the placeholders of a command that get their values from the tuning alone.
func (t *Tuned) standIns() map[string]string {
	values := map[string]string{}
	for _, space := range t.source.Tune {
		if _, isSet := t.source.Setting(space.Key); !isSet && t.source.Command != nil {
			values[space.Key] = valuesToCheck(space)[0]
		}
	}
	return values
}

func valuesToCheck(space config.Space) []string {
	if space.Choices != nil {
		return space.Choices
	}
	return []string{space.Low, space.High}
}

func typesOf(v *Variant) map[string]string {
	types := map[string]string{}
	if method, err := solver.Lookup(v.Algorithm); err == nil && v.Program == nil {
		for _, param := range method.Params() {
			types[param.Name] = param.Type
		}
	}
	return types
}

// checkedValues are the choices, or the ends of the range, as the method spells them.
func (t *Tuned) checkedValues(space config.Space, standIns map[string]string) ([]string, error) {
	if space.Choices == nil && t.types[space.Key] == "choice" {
		return nil, space.Errorf("%s is no number, and needs choices such as [a, b]", space.Key)
	}
	var checked []string
	for _, value := range valuesToCheck(space) {
		values := maps.Clone(standIns)
		values[space.Key] = value
		v, err := t.build(t.source.With(values))
		if err != nil {
			return nil, err
		}
		if slices.Contains(checked, v.Settings[space.Key]) {
			return nil, space.Errorf("%s has the value %.40q twice", space.Key, value)
		}
		checked = append(checked, v.Settings[space.Key])
		t.Tried = append(t.Tried, v)
	}
	return checked, nil
}

// setRange goes by the parameter's type. Where that allows both, a range is of whole numbers if
// both its ends are written as such.
func (t *Tuned) setRange(p *records.TunedParameter, space config.Space, low, high string) error {
	// R's whole numbers have 32 bits.
	const largestWhole = math.MaxInt32 - 1
	var badLow, badHigh error
	p.Low, badLow = records.ParseNumber(low)
	p.High, badHigh = records.ParseNumber(high)
	p.IsLog = space.IsLog
	switch t.types[p.Name] {
	case "integer":
		p.IsWhole = true
	case "number", "duration":
	default:
		p.IsWhole = isWhole(space.Low) && isWhole(space.High)
	}
	hasUnits := t.types[p.Name] != "duration" && strings.Contains(low+high, "s")
	areNumbers := badLow == nil && badHigh == nil && !hasUnits && !math.IsInf(p.High-p.Low, 0)
	switch {
	case !areNumbers || math.IsNaN(p.High-p.Low):
		return space.Errorf("%s: the ends of a range are two plain numbers, as in 0.1..0.9", p.Name)
	case p.Low >= p.High:
		return space.Errorf("%s: the range %s must rise", p.Name, p.Space())
	case p.IsLog && p.Low <= 0:
		return space.Errorf("%s: a logarithmic range must begin above zero", p.Name)
	case p.IsWhole && max(-p.Low, p.High) > largestWhole:
		return space.Errorf("%s: whole numbers can be tuned up to %d", p.Name, largestWhole)
	}
	return nil
}

func isWhole(text string) bool { return strings.Trim(text, "+-0123456789%") == "" }

func nearestToDefault(p records.TunedParameter) string {
	if slices.Contains(p.Choices, p.Default) {
		return p.Default
	}
	if p.Choices != nil {
		return p.Choices[0]
	}
	x, err := records.ParseNumber(p.Default)
	if err != nil || math.IsNaN(x) {
		return records.FormatNumber(p.Low)
	}
	nearest := min(max(x, p.Low), p.High)
	if p.IsWhole {
		nearest = math.Round(nearest)
	}
	if nearest == x {
		return p.Default
	}
	return records.FormatNumber(nearest)
}
