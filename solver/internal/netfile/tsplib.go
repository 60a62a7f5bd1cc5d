package netfile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/textio"
)

// This file reads TSPLIB's format: lines "KEY : VALUE", and then sections of numbers.

var tsplibMark = lazy.Regexp(
	`(?im)^[\s"]*(EDGE_WEIGHT_TYPE|(EDGE_WEIGHT|EDGE_DATA|NODE_COORD)_SECTION)\b`)

func isTSPLIB(text textio.Text) bool { return tsplibMark().MatchString(opening(text)) }

type tsplibFile struct {
	*Network
	r *reader
	// values and lines have those of each key.
	values map[string]string
	lines  map[string]int
	// section is the latest one to have opened.
	section string
	points  []point
}

func (n *Network) readTSPLIB() error {
	f := tsplibFile{
		Network: n,
		r:       newWordReader(n.Text, ":"),
		values:  map[string]string{},
		lines:   map[string]int{},
	}
	f.readKeys()
	for f.r.Next() {
		if err := f.readKeyword(); err != nil {
			return err
		}
	}
	kind := f.values["EDGE_WEIGHT_TYPE"]
	n.Format = "TSPLIB's format, with distances of the type " + kind
	if kind != "EXPLICIT" {
		return cmp.Or(f.useDistance(kind), f.r.finish())
	}
	if f.lines["EDGE_WEIGHT_SECTION"] == 0 {
		return f.r.Failf("the file has no EDGE_WEIGHT_SECTION")
	}
	return f.r.finish()
}

// readKeys comes first, because some files state a key after the section that needs it.
func (f *tsplibFile) readKeys() {
	for rows := f.r.Copy(); rows.Next(); {
		if key := strings.ToUpper(rows.Cell(0)); !looksNumeric(key) {
			f.lines[key] = rows.Line
			f.values[key] = strings.ToUpper(cmp.Or(strings.TrimPrefix(rows.Cell(1), ":"), rows.Cell(2)))
		}
	}
}

func (f *tsplibFile) readKeyword() (err error) {
	key := strings.ToUpper(f.r.Cell(0))
	if looksNumeric(key) {
		return f.refuseStrayNumbers()
	}
	if !strings.HasSuffix(key, "_SECTION") {
		return nil
	}
	f.section = key
	switch key {
	case "NODE_COORD_SECTION":
		f.points, err = f.readPoints()
	case "DISPLAY_DATA_SECTION":
		_, err = f.readPoints()
	case "EDGE_WEIGHT_SECTION":
		err = f.readWeights()
	case "EDGE_DATA_SECTION":
		err = f.readEdgeData()
	case "FIXED_EDGES_SECTION":
		f.Repaired(f.Text, f.r.Line, "the FIXED_EDGES_SECTION is not used, so a network need not buy "+
			"the edges that a tour must take")
	case "DEMAND_SECTION", "DEPOT_SECTION", "TOUR_SECTION":
		// These are about vehicles and tours, and say nothing of the network.
	default:
		f.Repaired(f.Text, f.r.Line, fmt.Sprintf("the %.40s is not known, and is passed over", key))
	}
	return err
}

// refuseStrayNumbers passes over the sections that say nothing of distances, and over a title.
func (f *tsplibFile) refuseStrayNumbers() error {
	section := f.section
	if section == "EDGE_DATA_SECTION" {
		return f.r.Failf("the EDGE_DATA_SECTION goes on after the -1 that ends it")
	}
	if slices.Contains([]string{"NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION"}, section) {
		return f.r.Failf("%s has more numbers than a DIMENSION of %d needs", section, f.Nodes.Count)
	}
	return nil
}

func (f *tsplibFile) useDimension() error {
	if f.Nodes.Count > 0 {
		return nil
	}
	dimension, ok := wholeNumber(f.values["DIMENSION"])
	if !ok {
		return f.r.Failf("this section needs a DIMENSION, and the file has none")
	}
	if err := CheckCount(dimension); err != nil {
		return f.Errorf(f.lines["DIMENSION"], "%w", err)
	}
	f.Nodes = Numbered(dimension)
	return nil
}

// readPoints also makes them the places to draw.
func (f *tsplibFile) readPoints() ([]point, error) {
	if err := f.useDimension(); err != nil {
		return nil, err
	}
	r := f.r
	points := make([]point, f.Nodes.Count)
	seen := map[int]bool{}
	for len(seen) < len(points) {
		if !r.Next() || !looksNumeric(r.Cell(0)) {
			return nil, r.Failf("the section ends after %d of its %d nodes", len(seen), len(points))
		}
		v, err := f.Nodes.Find(r.Cell(0))
		if err != nil || seen[v] {
			return nil, r.Failf("expected each of the nodes 1 to %d once, found %.40q",
				len(points), r.Cell(0))
		}
		seen[v] = true
		points[v], err = f.readPoint()
		if err != nil {
			return nil, err
		}
	}
	f.OnGlobe = f.values["EDGE_WEIGHT_TYPE"] == "GEO"
	f.Places = placesOf(points, f.OnGlobe)
	return points, nil
}

func (f *tsplibFile) readPoint() (p point, err error) {
	coordinates := f.r.Cells[1:]
	dimensions := 2
	if strings.HasSuffix(f.values["EDGE_WEIGHT_TYPE"], "_3D") && f.section == "NODE_COORD_SECTION" {
		dimensions = 3
	}
	if len(coordinates) != dimensions {
		return p, f.r.Failf("expected a node and its coordinates, found %s", quoted(f.r.Cells))
	}
	for i, cell := range coordinates {
		p[i], err = f.r.real("the coordinate", cell)
		if err != nil {
			return p, err
		}
	}
	return p, nil
}

func (f *tsplibFile) useDistance(kind string) error {
	distance, known := tsplibDistances[kind]
	if kind == "" {
		return f.Errorf(1, "the file has no EDGE_WEIGHT_TYPE, and so its edges have no costs")
	}
	if !known {
		kinds := append(slices.Sorted(maps.Keys(tsplibDistances)), "EXPLICIT")
		return f.Errorf(max(1, f.lines["EDGE_WEIGHT_TYPE"]), "%w",
			suggest.Unknown("EDGE_WEIGHT_TYPE", kind, kinds))
	}
	if f.points == nil {
		return f.r.Failf("the file has no NODE_COORD_SECTION")
	}
	points := f.points
	f.distance = func(u, v int) textio.Decimal {
		return textio.Decimal{Digits: int64(distance(points[u], points[v]))}
	}
	return nil
}
