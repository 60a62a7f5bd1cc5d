package irace

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/portable"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
)

// space translates between a tuning's parameters and irace's. A choice becomes its number. A real
// number becomes its position in the range, from 0 to 1, since irace keeps only four decimals.
type space struct {
	parameters []records.TunedParameter
	first      map[string]string
}

func nameOf(place int) string { return "p" + strconv.Itoa(place+1) }

func (s space) parameterFile() string {
	var file strings.Builder
	for i, p := range s.parameters {
		fmt.Fprintf(&file, "%s \"\" %s\n", nameOf(i), domainOf(p))
	}
	return file.String()
}

func domainOf(p records.TunedParameter) string {
	switch {
	case p.Choices != nil:
		var numbers []string
		for i := range p.Choices {
			numbers = append(numbers, strconv.Itoa(i+1))
		}
		return "c (" + strings.Join(numbers, ", ") + ")"
	case p.IsWhole && p.IsLog:
		return fmt.Sprintf("i,log (%.0f, %.0f)", p.Low, p.High)
	case p.IsWhole:
		return fmt.Sprintf("i (%.0f, %.0f)", p.Low, p.High)
	}
	return "r (0, 1)"
}

func (s space) firstCandidateFile() string {
	var names, numbers []string
	for i, p := range s.parameters {
		names = append(names, nameOf(i))
		numbers = append(numbers, records.FormatNumber(encode(p, s.first[p.Name])))
	}
	return strings.Join(names, " ") + "\n" + strings.Join(numbers, " ") + "\n"
}

func encode(p records.TunedParameter, value string) float64 {
	if p.Choices != nil {
		return float64(slices.Index(p.Choices, value) + 1)
	}
	// The plan has checked the value.
	x, _ := records.ParseNumber(value)
	if p.IsWhole {
		return x
	}
	const steps = 10_000
	return math.Round(steps*p.Position(x)) / steps
}

func (s space) decode(words []string) (map[string]string, error) {
	values := map[string]string{}
	for i, p := range s.parameters {
		if i >= len(words) {
			break
		}
		x, err := strconv.ParseFloat(words[i], 64)
		isChoice := x >= 1 && x <= float64(len(p.Choices))
		switch {
		case err != nil:
		case x == encode(p, s.first[p.Name]):
			values[p.Name] = s.first[p.Name]
		case p.Choices != nil && isChoice:
			values[p.Name] = p.Choices[int(x)-1]
		case p.IsWhole:
			values[p.Name] = records.FormatNumber(x)
		case p.Choices == nil:
			values[p.Name] = records.FormatNumber(realAt(p, x))
		}
	}
	if len(values) < len(s.parameters) {
		return nil, fmt.Errorf("irace gave values that make no sense: %q", words)
	}
	return values, nil
}

// realAt is the reverse of Position. It keeps about four digits that tell the value from its
// neighbours, so that the winner can be read and typed.
func realAt(p records.TunedParameter, position float64) float64 {
	x := p.Low + float64(position*(p.High-p.Low))
	scale := p.High - p.Low
	if p.IsLog {
		x = p.Low * portable.Exp(position*portable.Log(p.High/p.Low))
		scale = min(scale, x)
	}
	decimals := 3 - int(math.Floor(portable.Log(scale)/math.Ln10+1e-9))
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'f', max(0, decimals), 64), 64)
	// Adding zero turns −0 into 0.
	return min(max(rounded, p.Low), p.High) + 0
}

// key heads the log, in which irace prints only numbers.
func (s space) key(instances []string) string {
	var key strings.Builder
	key.WriteString("# irace sees each choice as its number, and each real number as its position " +
		"in the range, from 0 to 1.\n")
	for i, p := range s.parameters {
		fmt.Fprintf(&key, "# %s is %s: %s\n", nameOf(i), p.Name, safe.OneLine(p.Space()))
	}
	fmt.Fprintf(&key, "# The instances are %s\n", strings.Join(instances, ", "))
	return key.String()
}
