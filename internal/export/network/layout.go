package network

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/twopath/twopath/solver/problem"
)

// placesOf gives complex numbers, from −1 to 1 on both axes.
func placesOf(in *problem.Instance, edges problem.Solution, degree []int) []complex128 {
	places := mapOf(in)
	// Some files have coordinates, but only as placeholders.
	differs := func(p complex128) bool { return p != places[0] }
	if !slices.ContainsFunc(places, differs) {
		places = layout(edges, degree)
	}
	fit(places, degree)
	return places
}

// mapOf narrows longitudes, so that the map is true to scale at the mean latitude.
func mapOf(in *problem.Instance) (places []complex128) {
	given, onGlobe := in.Places()
	narrowing := 1.0
	if onGlobe {
		latitude := 0.0
		for _, p := range given {
			latitude += p.Y / float64(len(given))
		}
		narrowing = math.Cos(latitude * math.Pi / 180)
	}
	west := westernEdge(given)
	for _, p := range given {
		if onGlobe {
			p.X = degreesEast(west, degreesEast(0, p.X))
		}
		places = append(places, complex(narrowing*p.X, p.Y))
	}
	return places
}

func degreesEast(from, to float64) float64 { return math.Mod(to-from+720, 360) }

// westernEdge is the longitude after the widest stretch without a site. A map that is cut there
// keeps sites on both sides of the date line together.
func westernEdge(sites []problem.Place) (west float64) {
	var longitudes []float64
	for _, p := range sites {
		longitudes = append(longitudes, degreesEast(0, p.X))
	}
	slices.Sort(longitudes)
	widest := -1.0
	for i, longitude := range longitudes {
		before := longitudes[(i+len(longitudes)-1)%len(longitudes)]
		if stretch := degreesEast(before, longitude); stretch > widest {
			widest, west = stretch, longitude
		}
	}
	return west
}

// layout is Fruchterman and Reingold's: all nodes repel each other, edges pull like springs, and
// the steps shrink until the nodes come to rest. It starts from a fixed spiral, so that a solution
// always looks the same.
func layout(edges problem.Solution, degree []int) []complex128 {
	const (
		goldenAngle = 2.399963229728653
		mostSteps   = 400
		// pairVisits limits the steps of a large network.
		pairVisits = 200_000_000
	)
	n := len(degree)
	places := make([]complex128, n)
	for v := range places {
		places[v] = cmplx.Rect(math.Sqrt(float64(v)+0.5), goldenAngle*float64(v))
	}
	forces := make([]complex128, n)
	steps := min(mostSteps, pairVisits/(n*n)+2)
	for step := range steps {
		repel(forces, places)
		attract(forces, places, edges, degree)
		reach := math.Sqrt(float64(n)) / 3 * math.Pow(1-float64(step)/float64(steps), 2)
		for v, force := range forces {
			places[v] += scaled(force, min(1, reach/(cmplx.Abs(force)+tiny)))
		}
	}
	return places
}

// tiny keeps a distance of zero from being divided by.
const tiny = 1e-9

func scaled(z complex128, factor float64) complex128 { return z * complex(factor, 0) }

// repel sets the forces anew.
func repel(forces, places []complex128) {
	for u, here := range places {
		// A pull to the middle keeps separate parts in view.
		forces[u] = -0.2 * here
		for v, there := range places[:u] {
			away := here - there
			push := scaled(away, 1/(real(away)*real(away)+imag(away)*imag(away)+tiny))
			forces[u] += push
			forces[v] -= push
		}
	}
}

// attract has weaker springs between nodes of high degree, which keeps the hubs apart.
func attract(forces, places []complex128, edges problem.Solution, degree []int) {
	for _, e := range edges {
		along := places[e.V] - places[e.U]
		pull := scaled(along, cmplx.Abs(along)/float64(min(degree[e.U], degree[e.V])))
		forces[e.U] += pull
		forces[e.V] -= pull
	}
}

// fit centres the nodes that have edges, and scales them to the square.
func fit(places []complex128, degree []int) {
	low, high := cmplx.Inf(), -cmplx.Inf()
	for v, p := range places {
		if degree[v] > 0 {
			low = complex(min(real(low), real(p)), min(imag(low), imag(p)))
			high = complex(max(real(high), real(p)), max(imag(high), imag(p)))
		}
	}
	half := max(real(high-low), imag(high-low), tiny) / 2
	for v := range places {
		places[v] = (places[v] - (low+high)/2) / complex(half, 0)
	}
}
