package netfile

import "math"

// point has the third coordinate 0 in the plane.
type point [3]float64

// tsplibDistances follow TSPLIB's definitions, each with its own rounding to a whole number.
var tsplibDistances = map[string]func(a, b point) float64{
	"EUC_2D":  roundedEuclidean,
	"EUC_3D":  roundedEuclidean,
	"MAN_2D":  manhattan,
	"MAN_3D":  manhattan,
	"MAX_2D":  maximum,
	"MAX_3D":  maximum,
	"CEIL_2D": func(a, b point) float64 { return math.Ceil(math.Sqrt(a.squaredDistance(b))) },
	"ATT":     func(a, b point) float64 { return math.Ceil(math.Sqrt(a.squaredDistance(b) / 10)) },
	"GEO":     geographical,
}

func (a point) gaps(b point) (x, y, z float64) {
	return math.Abs(a[0] - b[0]), math.Abs(a[1] - b[1]), math.Abs(a[2] - b[2])
}

func (a point) squaredDistance(b point) float64 {
	x, y, z := a.gaps(b)
	return square(x) + square(y) + square(z)
}

func roundedEuclidean(a, b point) float64 { return math.Round(math.Sqrt(a.squaredDistance(b))) }

func manhattan(a, b point) float64 {
	x, y, z := a.gaps(b)
	return math.Round(x + y + z)
}

func maximum(a, b point) float64 {
	x, y, z := a.gaps(b)
	return math.Round(max(x, y, z))
}

// degrees reads a coordinate whose decimals are minutes.
func degrees(coordinate float64) float64 {
	whole := math.Trunc(coordinate)
	return whole + 5*(coordinate-whole)/3
}

// geographical takes the latitude first. Its π and its radius are TSPLIB's own.
func geographical(a, b point) float64 {
	const (
		pi     = 3.141592
		radius = 6378.388
	)
	radians := func(coordinate float64) float64 { return pi * degrees(coordinate) / 180 }
	q1 := math.Cos(radians(a[1]) - radians(b[1]))
	q2 := math.Cos(radians(a[0]) - radians(b[0]))
	q3 := math.Cos(radians(a[0]) + radians(b[0]))
	cosine := max(-1, min(1, (float64((1+q1)*q2)-float64((1-q1)*q3))/2))
	return math.Floor(float64(radius*math.Acos(cosine)) + 1)
}

func placesOf(points []point, onGlobe bool) (places []Place) {
	for _, p := range points {
		if onGlobe {
			places = append(places, Place{degrees(p[1]), degrees(p[0])})
		} else {
			places = append(places, Place{p[0], p[1]})
		}
	}
	return places
}
