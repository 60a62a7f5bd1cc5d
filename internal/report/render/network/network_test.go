package network

import (
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver/problem"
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

func TestSitesAreDrawnWhereTheyAre(t *testing.T) {
	path := filepath.Join(t.TempDir(), "sites.csv")
	// At this latitude, two degrees of longitude are as long as one of latitude.
	_ = os.WriteFile(path, []byte("lon,lat\n0,59.5\n2,60.5\n1,60\n"), 0o666)
	in, _ := problem.Load(path, problem.AllPairs)
	got := newDrawing(in, problem.Solution{{U: 0, V: 2}, {U: 1, V: 2}}).places
	for v, want := range []complex128{-1 - 1i, 1 + 1i, 0} {
		if cmplx.Abs(got[v]-want) > 1e-9 {
			t.Error(got)
		}
	}
}
