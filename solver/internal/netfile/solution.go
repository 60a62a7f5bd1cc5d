package netfile

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/textio"
)

// BoughtEdge is an edge of a solution's file.
type BoughtEdge struct {
	U, V int
	// Cost is the cost that the file states, or empty.
	Cost string
	Line int
}

// ReadSolution takes a list of pairs, or GraphML whose nodes have their names as data or as IDs.
func ReadSolution(text textio.Text, nodes *Nodes) (edges []BoughtEdge, err error) {
	if isXML(text) {
		return readGraphML(text, nodes)
	}
	text = new(Repairs).withoutTotals(text)
	start, found := text.Find(nodes.startsPairs)
	if !found {
		return nil,
			text.Errorf(1, "not a solution: expected two of the instance's nodes on each line")
	}
	list, err := newPairList(start, nodes)
	if err != nil {
		return nil, err
	}
	if list.header != nil {
		list.value = list.header.find(slices.Concat(vocabulary{"cost", "price"}, measureNames))
	}
	_, err = list.visit(nodes, func(r *reader, u, v int) error {
		edges = append(edges, BoughtEdge{u, v, r.Cell(list.value), r.Line})
		return nil
	})
	return edges, err
}

// graphMLElement is a node or an edge.
type graphMLElement struct {
	ID     string `xml:"id,attr"`
	Source string `xml:"source,attr"`
	Target string `xml:"target,attr"`
	Data   []struct {
		Key   string `xml:"key,attr"`
		Value string `xml:",chardata"`
	} `xml:"data"`
	line int
}

// graphML has the attribute that each key stands for. Other programs number the keys anew.
type graphML struct {
	attributes   map[string]string
	nodes, edges []graphMLElement
}

// value is empty if the element has no such attribute.
func (g *graphML) value(e graphMLElement, attribute string) string {
	for _, datum := range e.Data {
		if strings.EqualFold(cmp.Or(g.attributes[datum.Key], datum.Key), attribute) {
			return strings.TrimSpace(datum.Value)
		}
	}
	return ""
}

func (g *graphML) add(decoder *xml.Decoder, start xml.StartElement) error {
	var e graphMLElement
	e.line, _ = decoder.InputPos()
	var err error
	switch start.Name.Local {
	case "key":
		g.attributes[attribute(start, "id")] = attribute(start, "attr.name")
	case "node":
		err = decoder.DecodeElement(&e, &start)
		g.nodes = append(g.nodes, e)
	case "edge":
		err = decoder.DecodeElement(&e, &start)
		g.edges = append(g.edges, e)
	}
	return err
}

func readGraphML(text textio.Text, nodes *Nodes) (edges []BoughtEdge, err error) {
	g := graphML{attributes: map[string]string{}}
	if err := visitElements(text, g.add); err != nil {
		return nil, err
	}
	names := map[string]string{}
	for _, node := range g.nodes {
		if name := g.value(node, "name"); nodes.has(name) || !nodes.has(node.ID) {
			names[node.ID] = name
		}
	}
	for _, e := range g.edges {
		source, target := cmp.Or(names[e.Source], e.Source), cmp.Or(names[e.Target], e.Target)
		ends, err := findAll(nodes, []string{source, target})
		if err != nil {
			return nil, text.Errorf(e.line, "%w", err)
		}
		edges = append(edges, BoughtEdge{ends[0], ends[1], g.value(e, "cost"), e.line})
	}
	return edges, nil
}
