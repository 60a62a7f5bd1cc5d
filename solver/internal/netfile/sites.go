package netfile

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/textio"
)

// This file reads lists of sites, in which any two can be joined at their distance.

var (
	xNames         vocabulary = strings.Fields("x xcoord xcoordinate coordx easting")
	yNames         vocabulary = strings.Fields("y ycoord ycoordinate coordy northing")
	longitudeNames vocabulary = strings.Fields("longitude lon lng long")
	latitudeNames  vocabulary = strings.Fields("latitude lat")
	// placeNames head a column that can only name sites, and siteNames any that may.
	placeNames vocabulary = strings.Fields("name site city node label station place")
	siteNames             = slices.Concat(placeNames, vocabulary{"code", "id"})
)

// siteColumns says where a list keeps its coordinates. On the globe, x is the longitude.
type siteColumns struct {
	x, y    int
	onGlobe bool
}

func (h header) siteColumns() (c siteColumns, found bool) {
	c = siteColumns{x: h.find(longitudeNames), y: h.find(latitudeNames), onGlobe: true}
	if c.x < 0 || c.y < 0 {
		c = siteColumns{x: h.find(xNames), y: h.find(yNames)}
	}
	return c, c.x >= 0 && c.y >= 0
}

func hasCoordinates(cells []string) bool {
	_, found := header(cells).siteColumns()
	return found
}

// isSitesHeader is false of "x,y,cost", which heads a list of edges.
func isSitesHeader(cells []string) bool {
	c, found := header(cells).siteColumns()
	endsInCost := len(cells) == 3 && slices.Concat(moneyNames, measureNames).names(cells[2])
	return found && hasOnlyWords(cells) && (c.onGlobe || !endsInCost)
}

// labelColumns lists the columns that may name the sites, the likeliest first.
func (h header) labelColumns(head textio.Rows, c siteColumns) (labels []int) {
	others := h.others(c.x, c.y)
	for _, name := range siteNames {
		labels = append(labels, h.where(others, vocabulary{name}.names)...)
	}
	labels = append(labels, h.where(others, siteNames.appearsIn)...)
	numeric := numericColumns(head, others)
	for _, at := range others {
		if !slices.Contains(numeric, at) && h[at] != ";" {
			labels = append(labels, at)
		}
	}
	return labels
}

func (n *Network) readSites(head textio.Rows) error {
	h := header(slices.Clone(head.Cells))
	c, _ := h.siteColumns()
	labels := h.labelColumns(head, c)
	r := &reader{Rows: head.Copy()}
	aliases := map[string][]int{}
	for r.Next() {
		place, err := c.read(r, len(h))
		if err != nil {
			return err
		}
		name := strconv.Itoa(len(n.Places) + 1)
		if labels != nil {
			name = r.Cell(labels[0])
		}
		if (vocabulary{"total", "sum", "mean", "average"}).names(name) {
			n.Repaired(n.Text, r.Line, "this row looks like a summary, but is taken for a site")
		}
		if err := n.Nodes.declare(name); err != nil {
			return r.Failf("%w", err)
		}
		for _, at := range slices.Compact(slices.Sorted(slices.Values(labels))) {
			aliases[r.Cell(at)] = append(aliases[r.Cell(at)], len(n.Places))
		}
		n.Places = append(n.Places, place)
	}
	if err := CheckCount(len(n.Places)); err != nil {
		return head.Failf("%w", err)
	}
	n.nameSites(aliases, labels == nil)
	used := slices.Concat(labels[:min(1, len(labels))], []int{c.x, c.y})
	n.Format = "a list of sites, with the columns " + h.list(used)
	n.useDistances(c.onGlobe)
	n.noteDoubtfulComment(r)
	return r.finish()
}

// nameSites lets the demands use any label that belongs to one site alone, such as its ID.
func (n *Network) nameSites(aliases map[string][]int, numbered bool) {
	if numbered {
		n.Nodes = Numbered(len(n.Places))
		return
	}
	for alias, sites := range aliases {
		if len(sites) == 1 && alias != "" && !n.Nodes.has(alias) {
			n.Nodes.alias(alias, sites[0])
		}
	}
}

func (c siteColumns) read(r *reader, width int) (place Place, err error) {
	if err := r.checkWidth(width); err != nil {
		return place, err
	}
	place, err = r.place(r.Cell(c.x), r.Cell(c.y))
	if err == nil && c.onGlobe && place.isOffGlobe() {
		err = r.Failf("latitude %g and longitude %g are not degrees on the globe", place.Y, place.X)
	}
	return place, err
}

// useDistances keeps ten significant digits of the longest distance.
func (n *Network) useDistances(onGlobe bool) {
	const (
		digits       = 10
		mostDecimals = 30
	)
	distance := euclidean
	if onGlobe {
		distance = greatCircle
		n.Format += ", in kilometres on a great circle"
	}
	// No distance is more than twice the longest from one site.
	farthest := 0.0
	for _, place := range n.Places {
		farthest = max(farthest, distance(n.Places[0], place))
	}
	decimals := 0
	for decimals < mostDecimals && farthest*math.Pow10(decimals+1) < math.Pow10(digits) {
		decimals++
	}
	places := n.Places
	n.distance = func(u, v int) textio.Decimal {
		units := math.Round(distance(places[u], places[v]) * math.Pow10(decimals))
		return textio.Decimal{Digits: int64(units), Places: decimals}
	}
	n.OnGlobe = onGlobe
}
