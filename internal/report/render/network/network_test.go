package network

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver/star"
)

func TestAStarHasOneHubInTheMiddle(t *testing.T) {
	in := testkit.Named(t, "a30-1")
	spokes := star.Cheapest(in)
	d := newDrawing(in, spokes)
	hub := slices.Index(d.degree, 29)
	for v, place := range d.places {
		inSquare := max(math.Abs(real(place)), math.Abs(imag(place))) <= 1+tiny
		if !inSquare || d.isHub(v) != (v == hub) || cmplx.Abs(place) < cmplx.Abs(d.places[hub]) {
			t.Errorf("node %d is at %v", v, place)
		}
	}
	svg, err := Figure(in, spokes, 7).Render("svg")
	if err != nil || !strings.Contains(string(svg), in.NodeName(hub)+" (29)") {
		t.Error("the hub has no label", err)
	}
}
