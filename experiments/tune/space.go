package tune

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/solver"
)

// space is the values among which a tuning chooses for one parameter: some choices, or a range.
type space struct {
	experiments.Origin
	key string
	// choices is nil for a range.
	choices   []string
	low, high string
	// isLog is true of a range in which each factor of ten gets the same attention.
	isLog bool
}

// spacesOf also makes sure that a variant has each parameter that it tunes.
func spacesOf(v experiments.VariantSpec) (spaces []space, err error) {
	algorithms, _ := v.Settings.Find("algorithm")
	for _, algorithm := range algorithms.Items {
		if _, err := solver.Lookup(algorithm.Value); err != nil {
			return nil, algorithm.Errorf("%w", err)
		}
	}
	for _, setting := range v.Tune {
		s := space{Origin: setting.Origin, key: setting.Key}
		switch {
		case slices.Contains(experiments.HarnessKeys, s.key):
			err = s.Errorf("%s cannot be tuned: all candidates have the same method and the same "+
				"budget", s.key)
		case !slices.Contains(v.Parameters(), s.key):
			err = s.Errorf("%w", suggest.Unknown("parameter", s.key, v.Parameters()))
		case setting.IsList:
			err = s.takeChoices(setting.Items)
		default:
			err = s.takeRange(setting.Items[0].Value)
		}
		if err != nil {
			return nil, err
		}
		spaces = append(spaces, s)
	}
	return spaces, nil
}

func (s *space) takeChoices(choices []experiments.Text) error {
	for _, choice := range choices {
		if choice.IsAbsent() {
			return choice.Errorf(`each choice of %s needs one value; a command's switch that is `+
				`off is written ""`, s.key)
		}
		s.choices = append(s.choices, choice.Value)
	}
	if len(s.choices) < 2 {
		return s.Errorf("%s needs two choices or more; write a range without brackets, as in 2..50",
			s.key)
	}
	return nil
}

var rangeOfValues = lazy.Regexp(`^(log +)?(\S+?) *\.\. *(\S+)( +log)?$`)

func (s *space) takeRange(text string) error {
	parts := rangeOfValues().FindStringSubmatch(strings.ToLower(text))
	if parts == nil {
		return s.Errorf("%s needs a range such as 2..50 or 1..1000 log, or choices such as [a, b]",
			s.key)
	}
	s.low, s.high = parts[2], parts[3]
	s.isLog = parts[1] != "" || parts[4] != ""
	return nil
}

// extremes are the choices, or the ends of the range.
func (s space) extremes() []string {
	if s.choices != nil {
		return s.choices
	}
	return []string{s.low, s.high}
}
