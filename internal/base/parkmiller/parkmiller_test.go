package parkmiller

import (
	"testing"

	"pgregory.net/rapid"
)

// Park and Miller give this value as the test of an implementation.
func TestTenThousandthValue(t *testing.T) {
	source := Source(1)
	for range 9999 {
		source.Next()
	}
	if got := source.Next(); got != 1043618065 {
		t.Error(got)
	}
}

func TestStepsAsTheDefinitionAndDrawsInRange(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Int64Range(1, MaxSeed).Draw(t, "seed")
		most := rapid.IntRange(1, 1_000_000).Draw(t, "most")
		source := Source(seed)
		if drawn := source.Draw(most); drawn < 1 || drawn > most {
			t.Fatalf("drew %d", drawn)
		}
		if want := Source(seed * 16807 % Modulus); source != want {
			t.Fatalf("the state is %d, want %d", source, want)
		}
	})
}

func TestCheckSeed(t *testing.T) {
	for seed, valid := range map[int]bool{-1: false, 0: false, 1: true, MaxSeed: true, Modulus: false} {
		if err := CheckSeed(seed); (err == nil) != valid {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
}
