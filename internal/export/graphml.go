package export

import (
	"encoding/xml"
	"strconv"

	"github.com/twopath/twopath/solver/problem"
)

type graphML struct {
	XMLName xml.Name `xml:"http://graphml.graphdrawing.org/xmlns graphml"`
	Keys    []key    `xml:"key"`
	Graph   graph    `xml:"graph"`
}

type key struct {
	ID   string `xml:"id,attr"`
	For  string `xml:"for,attr"`
	Name string `xml:"attr.name,attr"`
	Type string `xml:"attr.type,attr"`
}

type graph struct {
	EdgeDefault string `xml:"edgedefault,attr"`
	Nodes       []node `xml:"node"`
	Edges       []edge `xml:"edge"`
}

type node struct {
	ID   string  `xml:"id,attr"`
	Data []datum `xml:"data"`
}

type edge struct {
	Source string `xml:"source,attr"`
	Target string `xml:"target,attr"`
	Cost   datum  `xml:"data"`
}

type datum struct {
	Key   string `xml:"key,attr"`
	Value string `xml:",chardata"`
}

func numberKey(name, owner string) key {
	return key{ID: name, For: owner, Name: name, Type: "double"}
}

// GraphML has every node, with its name as its ID and any place as x and y, and the bought edges
// with their cost.
func GraphML(in *problem.Instance, solution problem.Solution) []byte {
	file := graphML{Keys: []key{numberKey("cost", "edge")}, Graph: graph{EdgeDefault: "undirected"}}
	for v := range in.Nodes() {
		file.Graph.Nodes = append(file.Graph.Nodes, node{ID: in.NodeName(v)})
	}
	places, _ := in.Places()
	if places != nil {
		file.Keys = append(file.Keys, numberKey("x", "node"), numberKey("y", "node"))
	}
	for v, place := range places {
		file.Graph.Nodes[v].Data = []datum{
			{"x", strconv.FormatFloat(place.X, 'f', -1, 64)},
			{"y", strconv.FormatFloat(place.Y, 'f', -1, 64)},
		}
	}
	for _, e := range sorted(solution) {
		file.Graph.Edges = append(file.Graph.Edges,
			edge{in.NodeName(e.U), in.NodeName(e.V), datum{"cost", costOf(in, e)}})
	}
	// Strings and the structs above always have an XML form.
	body, _ := xml.MarshalIndent(file, "", "  ")
	return []byte(xml.Header + string(body) + "\n")
}
