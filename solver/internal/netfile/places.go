package netfile

import (
	"cmp"
	"math"
	"slices"
)

// Place is a point of the plane, or a longitude and a latitude.
type Place struct{ X, Y float64 }

func (r *reader) place(x, y string) (place Place, err error) {
	var badX, badY error
	place.X, badX = r.real("the coordinate", x)
	place.Y, badY = r.real("the coordinate", y)
	return place, cmp.Or(badX, badY)
}

// square is rounded by itself. Some processors would otherwise fuse it with the sum that follows,
// and an instance would differ between machines.
func square(x float64) float64 { return float64(x * x) }

func euclidean(a, b Place) float64 { return math.Sqrt(square(a.X-b.X) + square(a.Y-b.Y)) }

const radiansPerDegree = math.Pi / 180

// greatCircle is in kilometres, by the haversine formula.
func greatCircle(a, b Place) float64 {
	const earthRadius = 6371
	haversine := func(degrees float64) float64 {
		return square(math.Sin(degrees * radiansPerDegree / 2))
	}
	shrinking := math.Cos(a.Y*radiansPerDegree) * math.Cos(b.Y*radiansPerDegree)
	share := haversine(a.Y-b.Y) + float64(shrinking*haversine(a.X-b.X))
	return 2 * earthRadius * math.Asin(math.Sqrt(min(share, 1)))
}

// mayBeDegrees is for the formats whose coordinates usually are, but need not be.
func mayBeDegrees(places []Place) bool { return !slices.ContainsFunc(places, Place.isOffGlobe) }

func (p Place) isOffGlobe() bool { return math.Abs(p.Y) > 90 || math.Abs(p.X) > 360 }
