// Package parkmiller is the random number generator of the paper's instances and heuristics.
// The published numbers depend on each draw, float64 rounding included.
package parkmiller

import "fmt"

const (
	// Modulus is the generator's prime, 2³¹ − 1.
	Modulus = 2147483647
	// MaxSeed is the largest valid seed.
	MaxSeed = Modulus - 1
)

// Source is the generator's state. A seed converts to one.
type Source uint64

// CheckSeed refuses the seeds on which the generator would stall or wrap.
func CheckSeed(seed int) error {
	if seed == 0 {
		return fmt.Errorf("seed 0 stalls the random number generator; use 1 to %d", MaxSeed)
	}
	if seed < 0 || seed > MaxSeed {
		return fmt.Errorf("seed %d is outside 1 to %d", seed, MaxSeed)
	}
	return nil
}

// Next advances the state and returns it.
func (s *Source) Next() int64 {
	x := uint64(*s) * 16807
	x = x&Modulus + x>>31
	x = x&Modulus + x>>31
	*s = Source(x)
	return int64(x)
}

// Draw returns a number in 1..m.
func (s *Source) Draw(m int) int {
	return int(float64(s.Next())/(Modulus/float64(m))) + 1
}

// Fraction returns a number between 0 and 1, which is neither of the two.
func (s *Source) Fraction() float64 { return float64(s.Next()) / Modulus }
