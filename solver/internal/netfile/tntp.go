package netfile

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/textio"
)

// This file reads the networks, trips and nodes of the Transportation Networks collection. Their
// files open with lines such as "<NUMBER OF NODES> 24", and ~ starts a comment.

var (
	tntpMark      = lazy.Regexp(`(?im)^[\s"]*<(NUMBER OF \w+|END OF METADATA)>`)
	tntpDelimiter = lazy.Regexp(`[\t;,]`)
	tntpColumns   = header(strings.Fields(
		"init_node term_node capacity length free_flow_time b power speed toll link_type"))
)

func isTNTP(text textio.Text) bool { return tntpMark().MatchString(opening(text)) }

// tntpNumber finds a number in the metadata, with its line. It is 0 if there is none.
func tntpNumber(text textio.Text, key string) (number, line int) {
	pattern := regexp.MustCompile(`(?i)<` + key + `>[ \t,;"]*([0-9]+)`)
	at := pattern.FindStringSubmatchIndex(opening(text))
	if at == nil {
		return 0, 1
	}
	number, _ = wholeNumber(text.Content[at[2]:at[3]])
	return number, text.LineAt(at[0])
}

// nextTNTPRow passes over the metadata, the comments and any title.
func nextTNTPRow(r *reader, opensRow func(cell string) bool) bool {
	for r.Next() {
		if opensRow(r.Cell(0)) {
			return true
		}
	}
	return false
}

// tntpHeader is the comment that names the file's columns, or else the standard's names.
func tntpHeader(text textio.Text) header {
	for line := range strings.Lines(opening(text)) {
		names, isComment := strings.CutPrefix(strings.TrimSpace(line), "~")
		h := header(tntpDelimiter().Split(names, -1))
		if len(h) < 3 {
			h = strings.Fields(strings.TrimSuffix(names, ";"))
		}
		h = slices.DeleteFunc(h, func(name string) bool { return strings.TrimSpace(name) == "" })
		// Names with spaces, between spaces, cannot be told apart.
		isUsable := !slices.ContainsFunc(h, vocabulary{"node", "flow"}.names)
		if isComment && isUsable && h.find(vocabulary{"length", "freeflowtime"}) >= 2 {
			return h
		}
	}
	return tntpColumns
}

func (n *Network) readTNTP() error {
	nodes, line := tntpNumber(n.Text, "NUMBER OF NODES")
	if nodes == 0 {
		return n.Errorf(line, "this file of TNTP's has no <NUMBER OF NODES>; if it has trips, "+
			"name it with %s", n.options.Advice("demands"))
	}
	if err := CheckCount(nodes); err != nil {
		return n.Errorf(line, "%w", err)
	}
	n.Nodes = tntpNodes(n.Text, nodes)
	n.ListsBothWays = true
	h := tntpHeader(n.Text)
	if n.options.CostColumn == "" {
		return n.Errorf(line, "a link of TNTP's has no cost; choose one with %s",
			n.options.Advice("cost_column", "length", "free_flow_time"))
	}
	cost, err := h.askedColumn(h.others(0, 1), n.options)
	if err != nil {
		return n.Errorf(line, "%w", err)
	}
	n.Format = "a network of TNTP's, with the column " + h.list([]int{cost})
	if err := n.readTNTPLinks(cost); err != nil {
		return err
	}
	n.markZones()
	claimed, line := tntpNumber(n.Text, "NUMBER OF LINKS")
	if claimed > 0 && claimed != len(n.links) {
		return n.Errorf(line, "the header declares %d links, but %d follow", claimed, len(n.links))
	}
	return nil
}

// tntpNodes are 1 to their count, unless the links name exactly that many numbers of their own.
func tntpNodes(text textio.Text, count int) Nodes {
	used := map[int]bool{}
	for r := newWordReader(text); len(used) <= count && nextTNTPRow(r, looksNumeric); {
		for _, cell := range []string{r.Cell(0), r.Cell(1)} {
			if number, ok := wholeNumber(cell); ok {
				used[number] = true
			}
		}
	}
	numbers := slices.Sorted(maps.Keys(used))
	if len(numbers) != count || (numbers[0] == 1 && numbers[count-1] == count) {
		return Numbered(count)
	}
	var own Nodes
	for _, number := range numbers {
		// The numbers differ from each other, and are within the limit on nodes.
		_ = own.declare(strconv.Itoa(number))
	}
	return own
}

// markZones finds the nodes before the first through node. Trips begin and end there, and no road
// leads through them.
func (n *Network) markZones() {
	first, line := tntpNumber(n.Text, "FIRST THRU NODE")
	if first <= 1 {
		return
	}
	n.Zones = make([]bool, n.Nodes.Count)
	for v := range n.Zones {
		number, _ := wholeNumber(n.Nodes.Name(v))
		n.Zones[v] = number < first
	}
	if !n.options.Complete {
		n.Repaired(n.Text, line, "the first through node holds only for the distances of "+
			n.options.Name("complete", "true")+", so here a demand's two links may meet in a zone")
	}
}

func (n *Network) readTNTPLinks(cost int) error {
	r := newWordReader(n.Text)
	isRow := looksNumeric
	for nextTNTPRow(r, isRow) {
		// Below the first link, only a comment is passed over.
		isRow = func(cell string) bool { return !strings.HasPrefix(cell, "~") }
		from, to, err := columns{from: 0, to: 1, width: len(r.Cells)}.readPair(r, &n.Nodes)
		if err != nil {
			return err
		}
		if err := n.addAt(r, from, to, r.Cell(cost)); err != nil {
			return err
		}
	}
	return r.finish()
}

// readTrips reads lines "Origin 1", each followed by entries "2 : 100.0;".
func (d *Demands) readTrips() error {
	d.Format = "trips of TNTP's"
	r := newWordReader(d.Text, ":")
	isOrigin := func(cell string) bool { return strings.EqualFold(cell, "origin") }
	isRow := isOrigin
	origin := ""
	for nextTNTPRow(r, isRow) {
		isRow = func(cell string) bool { return !strings.HasPrefix(cell, "~") }
		entries := r.Cells
		if isOrigin(r.Cell(0)) {
			origin = r.Cell(1)
			entries = entries[min(2, len(entries)):]
		}
		for entry := range slices.Chunk(entries, 3) {
			if err := d.addTrips(r, origin, entry); err != nil {
				return err
			}
		}
	}
	if origin == "" {
		return d.Errorf(1, "this file of TNTP's has no trips: found no line `Origin`")
	}
	return r.finish()
}

func (d *Demands) addTrips(r *reader, origin string, entry []string) error {
	if len(entry) != 3 || entry[1] != ":" {
		return r.Failf("expected DESTINATION : TRIPS, found %.60q", strings.Join(entry, " "))
	}
	if isZero(entry[2]) {
		// A zone without trips need not be a node.
		return nil
	}
	ends, err := findAll(d.nodes, []string{origin, entry[0]})
	if err != nil {
		return r.Failf("%w", err)
	}
	return d.addVolume(r, ends[0], ends[1], entry[2])
}

// ReadPlaces takes the coordinates from a file of TNTP's nodes, which must have them all.
func (n *Network) ReadPlaces(text textio.Text) error {
	places := map[int]Place{}
	for r := newWordReader(text); nextTNTPRow(r, looksNumeric); {
		v, err := n.Nodes.Find(r.Cell(0))
		if err != nil {
			return r.Failf("%w", err)
		}
		places[v], err = r.place(r.Cell(1), r.Cell(2))
		if err != nil {
			return err
		}
	}
	if len(places) < n.Nodes.Count {
		return text.Errorf(0, "it has %d of the %d nodes", len(places), n.Nodes.Count)
	}
	for v := range n.Nodes.Count {
		n.Places = append(n.Places, places[v])
	}
	n.OnGlobe = mayBeDegrees(n.Places)
	return nil
}
