// Package netfile reads networks and demands as people have them. It tells a file's format from its
// content, and has one reader for each format, all of which fill a [Network].
//
// A reader says what the file states, and guesses only where there is one sensible reading. It
// leaves the rules of an instance to package problem. docs/formats.md describes the formats.
package netfile

import (
	"iter"
	"runtime"
	"strings"

	"github.com/twopath/twopath/internal/base/option"
	"github.com/twopath/twopath/internal/base/textio"
)

// Network is what a file states.
type Network struct {
	textio.Text
	// Format names what the file was taken for, with any columns that were chosen.
	Format string
	Nodes  Nodes
	// Places has the coordinates of each node, or is nil.
	Places []Place
	// OnGlobe is true if they are longitudes and latitudes.
	OnGlobe bool
	// Demands are those of the same file, or nil.
	Demands *Demands
	// ListsBothWays is true of a format in which each link is expected to have its reverse.
	ListsBothWays bool
	// Zones marks the nodes through which no chain of links may lead, or is nil.
	Zones []bool
	Repairs

	options Options
	// A network has either stored links, or a distance between any two nodes.
	links    []storedLink
	decimals []uint8
	distance func(u, v int) textio.Decimal
	// existing, if not nil, has the only pairs among those that are edges.
	existing map[[2]int]bool
}

// Options settle what a file leaves open.
type Options struct {
	// Format is one of Formats, or empty if the content is to tell.
	Format string
	// CostColumn is a column's name, or its number from 1.
	CostColumn string
	// Zeros is ZerosFree, ZerosAbsent or empty.
	Zeros string
	// MayBeAsymmetric is true if the user has said which of two costs a link gets.
	MayBeAsymmetric bool
	// SkipDemands leaves those in the network's own file unread.
	SkipDemands bool
	// Complete is true if the links will only give the distances between the nodes.
	Complete bool
	// Spelling is how a message names these options.
	option.Spelling
}

// What a cost of zero may mean in a matrix.
const (
	ZerosFree   = "free"
	ZerosAbsent = "absent"
)

// Link is one direction of an edge.
type Link struct {
	From, To int
	Cost     textio.Decimal
	// Line is 0 for a cost that was computed.
	Line int
}

// storedLink is small, as a file may have millions. Its number of decimals is kept apart for that.
type storedLink struct {
	digits   int64
	line     int32
	from, to uint16
}

// Read tells the format of a file, and reads it.
func Read(text textio.Text, options Options) (*Network, error) {
	n := &Network{Text: text, options: options}
	if err := n.read(); err != nil {
		return nil, err
	}
	// Messages need only the file's name from here on, and its text may be large.
	n.Content = ""
	if n.Demands != nil {
		n.Demands.Content = ""
	}
	return n, nil
}

func (n *Network) read() error {
	switch {
	case n.options.Format != "":
	case isXML(n.Text):
		return n.readSNDlibXML()
	case isSNDlib(n.Text):
		return n.readSNDlib()
	case isTNTP(n.Text):
		return n.readTNTP()
	case isTSPLIB(n.Text):
		return n.withoutColumns(n.readTSPLIB())
	}
	return n.readTable()
}

// withoutColumns follows a reader that has no cost column to choose.
func (n *Network) withoutColumns(err error) error {
	if err == nil && n.options.CostColumn != "" {
		return n.Errorf(0, "%s does not apply, because this is %s",
			n.options.Name("cost_column"), n.Format)
	}
	return err
}

// Links yields them in the file's order, as often as it is called.
func (n *Network) Links() iter.Seq[Link] {
	if n.distance != nil {
		return n.allPairs
	}
	return func(yield func(Link) bool) {
		for i, l := range n.links {
			cost := textio.Decimal{Digits: l.digits, Places: int(n.decimals[i])}
			isAbsent := l.digits == 0 && n.options.Zeros == ZerosAbsent
			link := Link{int(l.from), int(l.to), cost, int(l.line)}
			if !isAbsent && n.exists(link.From, link.To) && !yield(link) {
				return
			}
		}
	}
}

func (n *Network) exists(u, v int) bool { return n.existing == nil || n.existing[pairOf(u, v)] }

func (n *Network) allPairs(yield func(Link) bool) {
	for u := range n.Nodes.Count {
		for v := u + 1; v < n.Nodes.Count; v++ {
			if n.exists(u, v) && !yield(Link{From: u, To: v, Cost: n.distance(u, v)}) {
				return
			}
		}
	}
}

// Add stores a link.
func (n *Network) Add(l Link) {
	stored := storedLink{l.Cost.Digits, int32(l.Line), uint16(l.From), uint16(l.To)}
	n.links = append(n.links, stored)
	n.decimals = append(n.decimals, uint8(l.Cost.Places))
	// Each line leaves garbage, which the collector would let grow as large as the file and its links.
	const linksPerCollection = 1 << 20
	if len(n.links)%linksPerCollection == 0 {
		runtime.GC()
	}
}

// ForgetLinks frees their memory.
func (n *Network) ForgetLinks() {
	n.links = nil
	n.decimals = nil
}

// reserveForList sizes the links by the file, never by what its header claims.
func (n *Network) reserveForList() {
	const shortestLine = len("1 2 3\n")
	n.reserve(min(strings.Count(n.Content, "\n"), len(n.Content)/shortestLine) + 1)
}

func (n *Network) reserve(links int) {
	n.links = make([]storedLink, 0, links)
	n.decimals = make([]uint8, 0, links)
}

// addAt stores the link of the current row, at the cost in one of its cells.
func (n *Network) addAt(r *reader, from, to int, cell string) error {
	if cell == "" {
		return r.Failf("the edge has no cost")
	}
	cost, err := r.amount("cost", cell)
	if err != nil {
		return err
	}
	n.Add(Link{from, to, cost, r.Line})
	return nil
}
