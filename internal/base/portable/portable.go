// Package portable has the functions of floating point that the searches need, in a form that gives
// the same bits on every processor.
//
// Those of package math do not: some are written in assembly for each processor, and in the others
// the compiler may fuse a product and a sum into one operation, which rounds differently. An
// explicit float64(x*y) forbids that. The functions here may be a few bits less accurate.
package portable

import "math"

// Log is the natural logarithm of a finite number that is not negative.
func Log(x float64) float64 {
	if x == 0 {
		return math.Inf(-1)
	}
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction *= 2
		exponent--
	}
	// The logarithm of the fraction is 2 (s + s³/3 + s⁵/5 + …), and s lies within ±0.18.
	s := (fraction - 1) / (fraction + 1)
	square := s * s
	series := 0.0
	for _, coefficient := range &logCoefficients {
		series = coefficient + float64(series*square)
	}
	return float64(s*series) + float64(float64(exponent)*math.Ln2)
}

var logCoefficients = [...]float64{
	2.0 / 19, 2.0 / 17, 2.0 / 15, 2.0 / 13, 2.0 / 11, 2.0 / 9, 2.0 / 7, 2.0 / 5, 2.0 / 3, 2,
}

// Exp is e to the power of a number from −700 to 700.
func Exp(x float64) float64 {
	const terms = 14
	doublings := math.Round(x / math.Ln2)
	rest := x - float64(doublings*math.Ln2)
	series := 1.0
	for term := terms; term > 0; term-- {
		series = 1 + series*rest/float64(term)
	}
	return math.Ldexp(series, int(doublings))
}
