package records

import "testing"

func TestDifferentSpacesHaveDifferentWords(t *testing.T) {
	for want, p := range map[string]TunedParameter{
		"0..1":            {High: 1, IsWhole: true},
		"0.0..1.0":        {High: 1},
		"0.5..1 log":      {Low: 0.5, High: 1, IsLog: true},
		"[a, b, c]":       {Choices: []string{"a", "b", "c"}},
		`["a, b", c, ""]`: {Choices: []string{"a, b", "c", ""}},
	} {
		if got := p.Space(); got != want {
			t.Errorf("%+v: got %s, want %s", p, got, want)
		}
	}
}
