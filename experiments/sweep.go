package experiments

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
)

const maxVariants = 1000

// point is one combination of the values in a variant's lists.
type point struct {
	values []keyValue
	// labels has KEY=VALUE for each list, and goes into the variant's name.
	labels []string
}

type keyValue struct {
	key string
	Text
}

// sweep lists every combination, with the last list changing fastest.
func sweep(spec VariantSpec) ([]point, error) {
	points := []point{{}}
	for _, setting := range spec.Settings {
		if spec.IsFileList(setting.Key) {
			continue
		}
		if len(setting.Items) == 0 {
			return nil, setting.Errorf("%s is an empty list", setting.Key)
		}
		if len(points)*len(setting.Items) > maxVariants {
			return nil, setting.Errorf("the sweep is over the limit of %d variants", maxVariants)
		}
		var longer []point
		for _, p := range points {
			for _, value := range setting.Items {
				if err := spec.checkValue(setting.Key, value); err != nil {
					return nil, fmt.Errorf("%w; %s", err, missingValueHint(setting.Key))
				}
				longer = append(longer, p.with(setting, value))
			}
		}
		points = longer
	}
	return points, nil
}

func (p point) with(setting Setting, value Text) point {
	p.values = append(slices.Clip(p.values), keyValue{setting.Key, value})
	if setting.IsList {
		shown := strings.TrimSuffix(safe.OneLine(value.Value), "%")
		p.labels = append(slices.Clip(p.labels), setting.Key+"="+shown)
	}
	return p
}

// originOf finds where a key's value was written.
func (p point) originOf(key string) Origin {
	for _, value := range p.values {
		if value.key == key {
			return value.Origin
		}
	}
	return Origin{}
}

// missingValueHint explains {time: 1,5s}, which YAML reads as a time of 1 and a key 5s.
func missingValueHint(key string) string {
	startsWithDigit := key != "" && key[0] >= '0' && key[0] <= '9'
	if startsWithDigit {
		return "a comma ends a value here, so write decimals with a point, and a list as [a, b]"
	}
	return "write `key: value`, with a space after the colon"
}
