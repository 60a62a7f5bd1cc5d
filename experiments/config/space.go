package config

import (
	"regexp"
	"slices"
	"strings"

	"github.com/twopath/twopath/experiments/config/yamltree"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/solver"
)

// tuneKey lists the parameters to tune. It is the only key of a variant whose value is a map, so a
// method or a command can still have a parameter of this name.
const tuneKey = "tune"

// Space is the values among which a tuning chooses for one parameter: some choices, or a range.
type Space struct {
	Origin
	Key string
	// Choices is nil for a range.
	Choices   []string
	Low, High string
	// IsLog is true of a range in which each factor of ten gets the same attention.
	IsLog bool
}

func decodeSpaces(node yamltree.Node) (spaces []Space, err error) {
	fields, err := node.Fields()
	if err != nil {
		return nil, err
	}
	if len(fields) == 0 {
		return nil, node.Errorf("tune needs a parameter, as in `tune: {pool: 2..50}`")
	}
	for _, field := range fields {
		space := Space{Origin: originOf(field), Key: field.Key}
		decode := space.decodeRange
		if field.Kind == yamltree.List {
			decode = space.decodeChoices
		}
		if err := decode(field); err != nil {
			return nil, err
		}
		spaces = append(spaces, space)
	}
	return spaces, nil
}

func (s *Space) decodeChoices(list yamltree.Node) error {
	for _, choice := range textsOf(list) {
		if choice.Value == "" && !choice.isEmptyOnPurpose {
			return choice.Errorf(`each choice of %s needs one value; a command's switch that is `+
				`off is written ""`, s.Key)
		}
		s.Choices = append(s.Choices, choice.Value)
	}
	if len(s.Choices) < 2 {
		return s.Errorf("%s needs two choices or more; write a range without brackets, as in 2..50",
			s.Key)
	}
	return nil
}

var rangeOfValues = regexp.MustCompile(`^(log +)?(\S+?) *\.\. *(\S+)( +log)?$`)

func (s *Space) decodeRange(node yamltree.Node) error {
	parts := rangeOfValues.FindStringSubmatch(strings.ToLower(node.Text))
	if parts == nil {
		return s.Errorf("%s needs a range such as 2..50 or 1..1000 log, or choices such as [a, b]",
			s.Key)
	}
	s.Low, s.High = parts[2], parts[3]
	s.IsLog = parts[1] != "" || parts[4] != ""
	return nil
}

func (s Space) node() yamltree.Node {
	if s.Choices != nil {
		return yamltree.NewList(s.Key, s.Choices...)
	}
	text := s.Low + ".." + s.High
	if s.IsLog {
		text += " log"
	}
	return yamltree.Node{Key: s.Key, Text: text}
}

// checkSpaces makes sure that the variant has each parameter that it tunes.
func (v *Variant) checkSpaces() error {
	if setting, isSet := v.Setting(tuneKey); isSet && !slices.Contains(v.parameters(), tuneKey) {
		return setting.Errorf("tune needs a range or choices for each parameter, as in " +
			"`tune: {num_fix: 30..90, ranking: [ratio, uses]}`")
	}
	algorithms, _ := v.Setting("algorithm")
	for _, algorithm := range algorithms.Values {
		if _, err := solver.Lookup(strings.ToLower(algorithm.Value)); err != nil && v.Tune != nil {
			return algorithm.Errorf("%w", err)
		}
	}
	for _, space := range v.Tune {
		switch {
		case slices.Contains(HarnessKeys, space.Key):
			return space.Errorf("%s cannot be tuned: all candidates have the same method and the "+
				"same budget", space.Key)
		case !slices.Contains(v.parameters(), space.Key):
			return space.Errorf("%w", suggest.Unknown("parameter", space.Key, v.parameters()))
		}
	}
	return nil
}
