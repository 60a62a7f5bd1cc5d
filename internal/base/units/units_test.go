package units

import (
	"math"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func TestDurationsReadBackExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := time.Duration(rapid.Int64Range(1, int64(1000*time.Hour)).Draw(t, "nanoseconds"))
		if got, err := Duration(FormatDuration(d)); err != nil || got != d {
			t.Fatal(FormatDuration(d), got, err)
		}
	})
}

func TestDuration(t *testing.T) {
	const refused = 0
	for text, want := range map[string]time.Duration{
		"1.5": 1500 * time.Millisecond, "2 h": 2 * time.Hour,
		"0": refused, "-1s": refused, "1,5s": refused, "9000h": refused,
	} {
		if got, err := Duration(text); got != want || (err != nil) != (want == refused) {
			t.Errorf("%q: %s, %v", text, got, err)
		}
	}
}

func TestPercentRefusesWhatMayBeAFraction(t *testing.T) {
	for text, want := range map[string]float64{"80": 80, "80%": 80, "0.8%": 0.8, "0": 0} {
		if got, err := Percent(text); err != nil || got != want {
			t.Errorf("%q: %g, %v", text, got, err)
		}
	}
	for _, text := range []string{"0.8", "1", "101", "NaN", "72,5"} {
		if got, err := Percent(text); err == nil {
			t.Errorf("%q reads as %g", text, got)
		}
	}
}

func TestIntKeepsToItsRange(t *testing.T) {
	for text, valid := range map[string]bool{"1": true, " 9 ": true, "0": false, "1.0": false} {
		if _, err := Int(text, 1, 9); (err == nil) != valid {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestWidth(t *testing.T) {
	for text, want := range map[string]float64{
		"84mm": 84, "8.4 CM": 84, "3in": 76.2, "240.9pt": 84.667, "84": 0, "5mm": 0, "1m": 0, "8,4cm": 0, "NaNmm": 0,
	} {
		got, err := Width(text)
		if (err != nil) != (want == 0) || err == nil && math.Abs(got-want) > 0.001 {
			t.Errorf("%s: got %g, %v; want %g", text, got, err, want)
		}
	}
}
