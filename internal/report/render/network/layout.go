package network

import (
	"math"
	"math/cmplx"

	"github.com/twopath/twopath/solver/problem"
)

// layout is Fruchterman and Reingold's, from a fixed spiral so that a solution always looks the same.
// It returns places from −1 to 1 on both axes.
func layout(edges problem.Solution, degree []int) []complex128 {
	const goldenAngle, work = 2.399963229728653, 200_000_000
	n := len(degree)
	places, forces := make([]complex128, n), make([]complex128, n)
	for v := range places {
		places[v] = cmplx.Rect(math.Sqrt(float64(v)+0.5), goldenAngle*float64(v))
	}
	steps := min(400, work/(n*n)+2)
	for step := range steps {
		for u, here := range places {
			// A pull to the middle keeps separate parts in view.
			forces[u] = -0.2 * here
			for v, there := range places[:u] {
				away := here - there
				push := away * complex(1/(real(away)*real(away)+imag(away)*imag(away)+1e-9), 0)
				forces[u], forces[v] = forces[u]+push, forces[v]-push
			}
		}
		for _, e := range edges {
			along := places[e.V] - places[e.U]
			pull := along * complex(cmplx.Abs(along)/float64(min(degree[e.U], degree[e.V])), 0)
			forces[e.U], forces[e.V] = forces[e.U]+pull, forces[e.V]-pull
		}
		reach := math.Sqrt(float64(n)) / 3 * math.Pow(1-float64(step)/float64(steps), 2)
		for v, force := range forces {
			places[v] += force * complex(min(1, reach/(cmplx.Abs(force)+1e-9)), 0)
		}
	}
	low, high := cmplx.Inf(), -cmplx.Inf()
	for v, p := range places {
		if degree[v] > 0 {
			low, high = complex(min(real(low), real(p)), min(imag(low), imag(p))), complex(max(real(high), real(p)), max(imag(high), imag(p)))
		}
	}
	half := max(real(high-low), imag(high-low), 1e-9) / 2
	for v := range places {
		places[v] = (places[v] - (low+high)/2) / complex(half, 0)
	}
	return places
}
