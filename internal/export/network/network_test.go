package network

import (
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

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
	in, _ := problem.Source{Network: path, Demands: problem.AllPairs}.Load()
	got := newDrawing(in, problem.Solution{{U: 0, V: 2}, {U: 1, V: 2}}).places
	for v, want := range []complex128{-1 - 1i, 1 + 1i, 0} {
		if cmplx.Abs(got[v]-want) > 1e-9 {
			t.Error(got)
		}
	}
}

func TestAMapKeepsSitesOnBothSidesOfTheDateLineTogether(t *testing.T) {
	path := filepath.Join(t.TempDir(), "sites.csv")
	_ = os.WriteFile(path, []byte("lon,lat\n178,0\n-178,0\n180,0\n"), 0o666)
	in, _ := problem.Source{Network: path, Demands: problem.AllPairs}.Load()
	got := newDrawing(in, problem.Solution{{U: 0, V: 2}, {U: 1, V: 2}}).places
	for v, want := range []float64{-1, 1, 0} {
		if math.Abs(real(got[v])-want) > 1e-9 {
			t.Error(got)
		}
	}
}

func TestALabelMovesAsideForANode(t *testing.T) {
	path := filepath.Join(t.TempDir(), "sites.csv")
	_ = os.WriteFile(path, []byte("name,x,y\nHub,0,0\nAbove,0,2\nWest,-50,-50\nEast,50,50\n"), 0o666)
	in, _ := problem.Source{Network: path, Demands: problem.AllPairs}.Load()
	d := newDrawing(in, problem.Solution{{U: 0, V: 1}, {U: 0, V: 2}, {U: 0, V: 3}})
	canvas := draw.NewCanvas(&recorder.Canvas{}, 400, 400)
	d.labels = []string{"Hub"}
	box := d.label(canvas, 0, nil)
	for v := range in.Nodes() {
		if at := d.at(canvas, v); overlap(box, vg.Rectangle{Min: at, Max: at}) {
			t.Errorf("the label covers %s", in.NodeName(v))
		}
	}
}
