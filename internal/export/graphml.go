package export

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"

	"github.com/twopath/twopath/internal/base/lazy"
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

// token matches what GraphML's schema allows as an ID, as far as names commonly go.
var token = lazy.Regexp(`^[-.:\w\x{C0}-\x{D6}\x{D8}-\x{F6}\x{F8}-\x{2FF}` +
	`\x{386}-\x{1FFF}\x{3041}-\x{D7FF}]+$`)

// nodeIDs are the nodes' names if all of those are allowed as IDs, and otherwise n1, n2 and so on.
func nodeIDs(in *problem.Instance) []string {
	var names, numbers []string
	for v := range in.Nodes() {
		names = append(names, in.NodeName(v))
		numbers = append(numbers, fmt.Sprint("n", v+1))
	}
	if slices.ContainsFunc(names, func(name string) bool { return !token().MatchString(name) }) {
		return numbers
	}
	return names
}

// GraphML has every node with its name and any place as x and y, and the bought edges with their
// cost.
func GraphML(in *problem.Instance, solution problem.Solution) []byte {
	nameKey := key{ID: "name", For: "node", Name: "name", Type: "string"}
	file := graphML{
		Keys:  []key{numberKey("cost", "edge"), nameKey},
		Graph: graph{EdgeDefault: "undirected"},
	}
	ids := nodeIDs(in)
	for v, id := range ids {
		file.Graph.Nodes = append(file.Graph.Nodes, node{id, []datum{{"name", in.NodeName(v)}}})
	}
	places, _ := in.Places()
	if places != nil {
		file.Keys = append(file.Keys, numberKey("x", "node"), numberKey("y", "node"))
	}
	for v, place := range places {
		file.Graph.Nodes[v].Data = append(file.Graph.Nodes[v].Data,
			datum{"x", strconv.FormatFloat(place.X, 'f', -1, 64)},
			datum{"y", strconv.FormatFloat(place.Y, 'f', -1, 64)})
	}
	for _, e := range sorted(solution) {
		file.Graph.Edges = append(file.Graph.Edges,
			edge{ids[e.U], ids[e.V], datum{"cost", costOf(in, e)}})
	}
	// Strings and the structs above always have an XML form.
	body, _ := xml.MarshalIndent(file, "", "  ")
	return []byte(xml.Header + string(body) + "\n")
}
