package tune

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// This file checks each range and list of choices of a tuning against the method's own limits. It
// does so by building the variant with each choice, and with each end of a range.

// addParameters returns the values of the first candidate.
func (t *tuned) addParameters() (first map[string]string, err error) {
	standIns := t.standIns()
	present, err := t.build(t.withWritten(standIns))
	if err != nil {
		return nil, err
	}
	t.types = typesOf(present)
	first = map[string]string{}
	for _, s := range t.spaces {
		p := records.TunedParameter{Name: s.key, Default: present.Settings[s.key]}
		values, err := t.checkedValues(s, standIns)
		if err != nil {
			return nil, err
		}
		if s.choices != nil {
			p.Choices = values
		} else if err := t.setRange(&p, s, values[0], values[1]); err != nil {
			return nil, err
		}
		first[p.Name] = nearestToDefault(p)
		if standIn, hasNoDefault := standIns[p.Name]; hasNoDefault {
			t.warn(s, "%s has no value outside tune, so %s counts as its default", p.Name, standIn)
		} else if first[p.Name] != p.Default {
			t.warn(s, "the default of %s, %s, is not in %s, so the first candidate has %s",
				p.Name, p.Default, p.Space(), first[p.Name])
		}
		t.Parameters = append(t.Parameters, p)
	}
	return first, nil
}

func (t *tuned) warn(s space, format string, args ...any) {
	t.warnings = append(t.warnings, s.Errorf(format, args...).Error())
}

// standIns fill the placeholders of a command that get their values from the tuning alone.
func (t *tuned) standIns() map[string]string {
	values := map[string]string{}
	for _, s := range t.spaces {
		if t.spec.Command != nil && !t.spec.Settings.Has(s.key) {
			values[s.key] = s.extremes()[0]
		}
	}
	return values
}

func typesOf(v *experiments.Variant) map[string]string {
	types := map[string]string{}
	if method, err := solver.Lookup(v.Algorithm); err == nil && v.Program == nil {
		for _, param := range method.Params() {
			types[param.Name] = param.Type
		}
	}
	return types
}

// checkedValues are the choices, or the ends of the range, as the method spells them.
func (t *tuned) checkedValues(s space, standIns map[string]string) ([]string, error) {
	if s.choices == nil && t.types[s.key] == "choice" {
		return nil, s.Errorf("%s is no number, and needs choices such as [a, b]", s.key)
	}
	var checked []string
	for _, value := range s.extremes() {
		values := maps.Clone(standIns)
		values[s.key] = value
		v, err := t.build(t.withWritten(values))
		if err != nil {
			return nil, err
		}
		if slices.Contains(checked, v.Settings[s.key]) {
			return nil, s.Errorf("%s has the value %.40q twice", s.key, value)
		}
		checked = append(checked, v.Settings[s.key])
		t.tried = append(t.tried, v)
	}
	return checked, nil
}

// setRange goes by the parameter's type. Where that allows both, a range is of whole numbers if
// both its ends are written as such.
func (t *tuned) setRange(p *records.TunedParameter, s space, low, high string) error {
	// R's whole numbers have 32 bits.
	const largestWhole = math.MaxInt32 - 1
	var badLow, badHigh error
	p.Low, badLow = records.ParseNumber(low)
	p.High, badHigh = records.ParseNumber(high)
	p.IsLog = s.isLog
	switch t.types[p.Name] {
	case "integer":
		p.IsWhole = true
	case "number", "duration":
	default:
		p.IsWhole = isWhole(s.low) && isWhole(s.high)
	}
	hasUnits := t.types[p.Name] != "duration" && strings.Contains(low+high, "s")
	areNumbers := badLow == nil && badHigh == nil && !hasUnits && !math.IsInf(p.High-p.Low, 0)
	switch {
	case !areNumbers || math.IsNaN(p.High-p.Low):
		return s.Errorf("%s: the ends of a range are two plain numbers, as in 0.1..0.9", p.Name)
	case p.Low >= p.High:
		return s.Errorf("%s: the range %s must rise", p.Name, p.Space())
	case p.IsLog && p.Low <= 0:
		return s.Errorf("%s: a logarithmic range must begin above zero", p.Name)
	case p.IsWhole && max(-p.Low, p.High) > largestWhole:
		return s.Errorf("%s: whole numbers can be tuned up to %d", p.Name, largestWhole)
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
