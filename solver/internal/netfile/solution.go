package netfile

import (
	"encoding/xml"
	"slices"

	"github.com/twopath/twopath/internal/base/textio"
)

// BoughtEdge is an edge of a solution's file.
type BoughtEdge struct {
	U, V int
	// Cost is the cost that the file states, or empty.
	Cost string
	Line int
}

// ReadSolution takes a list of pairs, or GraphML whose nodes have their names as IDs.
func ReadSolution(text textio.Text, nodes *Nodes) (edges []BoughtEdge, err error) {
	if isXML(text) {
		return readGraphML(text, nodes)
	}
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

func readGraphML(text textio.Text, nodes *Nodes) (edges []BoughtEdge, err error) {
	err = visitElements(text, func(decoder *xml.Decoder, start xml.StartElement) error {
		if start.Name.Local != "edge" {
			return nil
		}
		names := []string{attribute(start, "source"), attribute(start, "target")}
		ends, err := findAll(nodes, names)
		if err == nil {
			line, _ := decoder.InputPos()
			edges = append(edges, BoughtEdge{U: ends[0], V: ends[1], Line: line})
		}
		return err
	})
	return edges, err
}
