package netfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/textio"
)

// This file reads SNDlib's native text, and has what that shares with its XML.

var sndlibMark = lazy.Regexp(`(?im)^\?SNDlib native format|^\s*NODES[\s,;]*\([\s,;]*$`)

func isSNDlib(text textio.Text) bool { return sndlibMark().MatchString(opening(text)) }

// sndlibLink is a link's cells, in either form.
type sndlibLink struct {
	Source      string   `xml:"source"`
	Target      string   `xml:"target"`
	RoutingCost string   `xml:"routingCost"`
	SetupCost   string   `xml:"setupCost"`
	ModuleCosts []string `xml:"additionalModules>addModule>cost"`
}

var sndlibColumns = header{"setup_cost", "module_cost", "routing_cost"}

// cost is the fixed charge for using the link. If there is none, that is the first module's cost.
func (l sndlibLink) cost(o Options) (string, error) {
	// The XML leaves out a cost of zero.
	setup, routing := cmp.Or(strings.TrimSpace(l.SetupCost), "0"), cmp.Or(l.RoutingCost, "0")
	firstModule := ""
	if l.ModuleCosts != nil {
		firstModule = l.ModuleCosts[0]
	}
	if o.CostColumn != "" {
		at, err := sndlibColumns.askedColumn(sndlibColumns.others(), o)
		return []string{setup, firstModule, routing}[at], err
	}
	if !isZero(setup) {
		return setup, nil
	}
	return cmp.Or(firstModule, setup), nil
}

// sndlibFile is a network on its way in, from either form.
type sndlibFile struct {
	*Network
	r *reader
}

func (n *Network) newSNDlibFile(form string, r *reader) sndlibFile {
	costs := cmp.Or(n.options.CostColumn, "setup_cost, or else module_cost")
	n.Format = "SNDlib's " + form + ", with the column " + costs
	if !n.options.SkipDemands {
		n.Demands = n.newDemands(n.Text)
		n.Demands.Format = "SNDlib's " + form
	}
	return sndlibFile{n, r}
}

// addNode takes empty coordinates for a node that has none.
func (f sndlibFile) addNode(name, x, y string) error {
	if err := f.Nodes.declare(name); err != nil {
		return f.r.Failf("%w", err)
	}
	if x == "" && y == "" {
		return nil
	}
	place, err := f.r.place(x, y)
	f.Places = append(f.Places, place)
	return err
}

func (f sndlibFile) ends(source, target string) ([]int, error) {
	ends, err := findAll(&f.Nodes, []string{source, target})
	if err != nil {
		return nil, f.r.Failf("%.60q or %.60q is not among the nodes", source, target)
	}
	return ends, nil
}

func (f sndlibFile) addLink(l sndlibLink) error {
	ends, err := f.ends(l.Source, l.Target)
	if err != nil {
		return err
	}
	cost, err := l.cost(f.options)
	if err != nil {
		return f.r.Failf("%w", err)
	}
	return f.addAt(f.r, ends[0], ends[1], strings.TrimSpace(cost))
}

func (f sndlibFile) addDemand(d sndlibDemand) error {
	if f.Demands == nil {
		return nil
	}
	ends, err := f.ends(d.Source, d.Target)
	if err != nil {
		return err
	}
	if mostLinks, _ := wholeNumber(strings.TrimSpace(d.MaxPathLength)); mostLinks == 1 {
		f.Repaired(f.Text, f.r.Line, "a demand's limit of one link is not used; it may take two")
	}
	if d.Paths != nil {
		f.noteAdmissiblePaths()
	}
	return f.Demands.addVolume(f.r, ends[0], ends[1], strings.TrimSpace(d.Value))
}

func (f sndlibFile) noteAdmissiblePaths() {
	f.Repaired(f.Text, f.r.Line, "the ADMISSIBLE_PATHS are not used; a demand may take any path of "+
		"at most two links")
}

func (f sndlibFile) finish() error {
	if f.Nodes.Count == 0 {
		return f.Errorf(1, "found no nodes; this is no network of SNDlib's")
	}
	if len(f.Places) < f.Nodes.Count {
		f.Places = nil
	}
	f.OnGlobe = mayBeDegrees(f.Places)
	if f.Demands != nil && f.Demands.Rows == nil {
		f.Demands = nil
	}
	return f.r.finish()
}

// readSNDlib reads sections such as "NODES (", with an entry on each line up to a closing bracket.
func (n *Network) readSNDlib() error {
	f := n.newSNDlibFile("native format", newWordReader(n.Text, "(", ")"))
	section := ""
	depth := 0
	for r := f.r; r.Next(); {
		opens := len(r.Cells) == 2 && r.Cells[1] == "("
		switch {
		case opens && depth == 0:
			section = strings.ToUpper(r.Cells[0])
			depth++
		case opens:
			depth++
		case r.Cell(0) == ")":
			depth = max(0, depth-1)
		case section == "ADMISSIBLE_PATHS" && depth > 0 && f.Demands != nil:
			f.noteAdmissiblePaths()
		case depth == 1:
			if err := f.readEntry(section, r.Cells); err != nil {
				return err
			}
		}
	}
	if depth > 0 {
		return f.r.Failf("the file ends inside the section %.40s", section)
	}
	return f.finish()
}

func (f sndlibFile) readEntry(section string, cells []string) error {
	hasPair := len(cells) >= 5 && cells[1] == "(" && cells[4] == ")"
	switch section {
	case "NODES":
		if len(cells) == 1 {
			return f.addNode(cells[0], "", "")
		}
		if !hasPair {
			return f.r.Failf("expected a node: NAME ( LONGITUDE LATITUDE )")
		}
		return f.addNode(cells[0], cells[2], cells[3])
	case "LINKS":
		if !hasPair || slices.Index(cells[5:], "(") != 4 {
			return f.r.Failf("expected a link: NAME ( SOURCE TARGET ), four numbers, and ( " +
				"MODULES )")
		}
		link := sndlibLink{
			Source:      cells[2],
			Target:      cells[3],
			RoutingCost: cells[7],
			SetupCost:   cells[8],
		}
		hasModule := len(cells) > 12
		if hasModule {
			link.ModuleCosts = []string{cells[11]}
		}
		return f.addLink(link)
	case "DEMANDS":
		if !hasPair || len(cells) < 7 {
			return f.r.Failf("expected a demand: NAME ( SOURCE TARGET ) UNIT VALUE")
		}
		demand := sndlibDemand{Source: cells[2], Target: cells[3], Value: cells[6]}
		if len(cells) > 7 {
			demand.MaxPathLength = cells[7]
		}
		return f.addDemand(demand)
	}
	return nil
}
