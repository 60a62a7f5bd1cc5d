package seeds

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestFormatReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		list := rapid.SliceOfNDistinct(rapid.IntRange(1, 30), 1, 20, rapid.ID).Draw(t, "seeds")
		slices.Sort(list)
		if got, err := Parse(Format(list)); err != nil || !slices.Equal(got, list) {
			t.Fatal(Format(list), got, err)
		}
	})
}

func TestParseTakesWhatPeopleWrite(t *testing.T) {
	for _, text := range []string{"1-3,7", "7; 1 – 3", "1..3 7 2", " 1,2,3,7, "} {
		if got, err := Parse(text); err != nil || Format(got) != "1-3,7" {
			t.Errorf("%q: %v, %v", text, got, err)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for text, cause := range map[string]string{
		"":         "is not a seed",
		"3-1":      "rising range",
		"0":        "stalls",
		"1-100001": "over the limit",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: %v", text, err)
		}
	}
}
