package portable

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestLogAndExpAgreeWithPackageMath(t *testing.T) {
	for x := -700.0; x <= 700; x += 0.137 {
		power := math.Exp(x)
		if got := Exp(x); math.Abs(got/power-1) > 1e-12 {
			t.Errorf("Exp(%g) = %g, want %g", x, got, power)
		}
		if got, want := Log(power), math.Log(power); math.Abs(got/want-1) > 1e-14 {
			t.Errorf("Log(%g) = %g, want %g", power, got, want)
		}
	}
	if Log(1) != 0 || Exp(0) != 1 || !math.IsInf(Log(0), -1) {
		t.Errorf("Log(1) = %g, Exp(0) = %g, Log(0) = %g", Log(1), Exp(0), Log(0))
	}
}

// The standard library has the same method, with tables that are written out.
func TestExponentialDrawsWhatTheStandardLibraryDoes(t *testing.T) {
	ours, theirs := rand.New(rand.NewPCG(1, 0)), rand.New(rand.NewPCG(1, 0))
	for i := range 500_000 {
		got, want := Exponential(ours), theirs.ExpFloat64()
		if math.Abs(got-want) > 1e-11 {
			t.Fatalf("draw %d is %v, want %v", i, got, want)
		}
	}
}
