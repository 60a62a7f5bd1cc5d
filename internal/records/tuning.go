package records

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/portable"
)

// Tuning is the search for one variant's best parameters. Each set of values that it tries is a
// candidate, which is stored as a variant whose Family is the tuned one.
type Tuning struct {
	Variant    string           `json:"variant"`
	Parameters []TunedParameter `json:"parameters"`
	// Instances are those for training.
	Instances []string `json:"instances"`
	// Runs is the most that the tuner may ask for.
	Runs int `json:"runs"`
	Seed int `json:"seed"`
	// Outcome is nil until the tuning has ended.
	Outcome *TuningOutcome `json:"outcome,omitempty"`
}

// TunedParameter has choices or a range. Its values are spelt as in a variant's Settings.
type TunedParameter struct {
	Name string `json:"name"`
	// Default is the value that the variant had before it was tuned.
	Default string   `json:"default"`
	Choices []string `json:"choices,omitempty"`
	Low     float64  `json:"low,omitempty"`
	High    float64  `json:"high,omitempty"`
	IsWhole bool     `json:"whole,omitempty"`
	IsLog   bool     `json:"log,omitempty"`
}

// TuningOutcome is what a tuning found.
type TuningOutcome struct {
	// Tuner is the program and its version.
	Tuner string `json:"tuner"`
	// Runs is the number that it asked for, and Candidates the number of different ones.
	Runs       int `json:"runs"`
	Candidates int `json:"candidates"`
	// Elites names the candidates that lasted to the end and never failed alone, best first.
	Elites []string `json:"elites"`
	// Winner has the values of the first of them.
	Winner map[string]string `json:"winner"`
}

// These end the labels of a winner and of its defaults.
const (
	TunedMark   = " (tuned)"
	DefaultMark = " (default)"
)

// DefaultVariant is the name under which the test has the variant as it was before the tuning.
func (t Tuning) DefaultVariant() string { return t.Variant + "-default" }

// KeptDefaults is true of an ended tuning that changed no value.
func (t Tuning) KeptDefaults() bool {
	return !slices.ContainsFunc(t.Parameters, func(p TunedParameter) bool {
		return t.Outcome.Winner[p.Name] != p.Default
	})
}

// Space words the choices or the range, as a config has them. Different ones get different words.
func (p TunedParameter) Space() string {
	if p.Choices != nil {
		var choices []string
		for _, choice := range p.Choices {
			if choice == "" || strings.ContainsAny(choice, `,"`) {
				choice = strconv.Quote(choice)
			}
			choices = append(choices, choice)
		}
		return "[" + strings.Join(choices, ", ") + "]"
	}
	space := FormatNumber(p.Low) + ".." + FormatNumber(p.High)
	if looksWhole := strings.Count(space, ".") == 2; looksWhole && !p.IsWhole {
		space = FormatNumber(p.Low) + ".0.." + FormatNumber(p.High) + ".0"
	}
	if p.IsLog {
		space += " log"
	}
	return space
}

// Position is where a number lies in the range, from 0 at its low end to 1 at its high end.
func (p TunedParameter) Position(x float64) float64 {
	if p.IsLog {
		return portable.Log(x/p.Low) / portable.Log(p.High/p.Low)
	}
	return (x - p.Low) / (p.High - p.Low)
}

// FormatNumber spells the value of a range.
func FormatNumber(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// ParseNumber reads the value of a range, which is in seconds if it is a time.
func ParseNumber(value string) (float64, error) {
	return strconv.ParseFloat(strings.TrimSuffix(value, "s"), 64)
}

// terms are all that the course of a tuning depends on, beside the variant itself.
func (t Tuning) terms() map[string]string {
	terms := map[string]string{
		"tuning_runs":       strconv.Itoa(t.Runs),
		"tuning_seed":       strconv.Itoa(t.Seed),
		"the training list": strings.Join(t.Instances, " "),
	}
	for _, p := range t.Parameters {
		terms["the tuning of "+p.Name] = fmt.Sprintf("%s from %s", p.Space(), p.Default)
	}
	return terms
}

// TuningOf finds a variant's tuning.
func (m *Manifest) TuningOf(variant string) (Tuning, bool) {
	if at := m.placeOfTuning(variant); at >= 0 {
		return m.Tunings[at], true
	}
	return Tuning{}, false
}

func (m *Manifest) placeOfTuning(variant string) int {
	return slices.IndexFunc(m.Tunings, func(t Tuning) bool { return t.Variant == variant })
}

func (m *Manifest) addTunings(tunings []Tuning) (changes []error) {
	for _, t := range tunings {
		at := m.placeOfTuning(t.Variant)
		if at < 0 {
			m.Tunings = append(m.Tunings, t)
			continue
		}
		old, now := m.Tunings[at].terms(), t.terms()
		for _, key := range KeysOfBoth(old, now) {
			changes = append(changes, valueChange(t.Variant, key, old[key], now[key])...)
		}
		if t.Outcome != nil {
			m.Tunings[at].Outcome = t.Outcome
		}
	}
	return changes
}
