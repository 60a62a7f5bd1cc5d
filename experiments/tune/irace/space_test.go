package irace

import (
	"maps"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/twopath/twopath/internal/records"
)

func TestARealValueStaysInItsRangeAndNearItsPosition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		low := math.Pow(10, rapid.Float64Range(-9, 9).Draw(t, "exponent"))
		p := records.TunedParameter{
			Low:   low,
			High:  low * rapid.Float64Range(1.0001, 1e6).Draw(t, "factor"),
			IsLog: rapid.Bool().Draw(t, "log"),
		}
		position := rapid.Float64Range(0, 1).Draw(t, "position")
		x := realAt(p, position)
		if x < p.Low || x > p.High || math.Abs(p.Position(x)-position) > 1e-3 {
			t.Fatalf("position %g of %s gave %g, which is at %g", position, p.Space(), x, p.Position(x))
		}
	})
}

func TestTheFirstCandidateComesBackAsItWasSpelt(t *testing.T) {
	s := space{
		parameters: []records.TunedParameter{
			{Name: "share", Low: 0, High: 3},
			{Name: "limit", Low: 0.01, High: 100, IsLog: true},
			{Name: "mode", Choices: []string{"a b", `"`}},
		},
		first: map[string]string{"share": "0.123456789", "limit": "1s", "mode": `"`},
	}
	if got, want := s.firstCandidateFile(), "p1 p2 p3\n0.0412 0.5 2\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, err := s.decode([]string{"0.0412", "0.5", "2"}); !maps.Equal(got, s.first) {
		t.Errorf("got %v and %v, want %v", got, err, s.first)
	}
	for _, words := range [][]string{{"0.5", "0.5"}, {"0.5", "0.5", "3"}, {"NA", "0.5", "1"}} {
		if got, err := s.decode(words); err == nil {
			t.Errorf("%q gave %v, want an error", words, got)
		}
	}
}
