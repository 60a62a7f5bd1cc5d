package problem

import (
	"bytes"
	"encoding/binary"
	"encoding/gob"

	"github.com/twopath/twopath/solver/internal/netfile"
)

// packed has the fields of an Instance, in a form that package gob can send.
type packed struct {
	Name, Origin        string
	EdgeCount, Decimals int
	MaxCost             Cost
	// Edges has two numbers for each: the pairs that lie between it and the one before, and its cost.
	Edges           []byte
	Demands         []Demand
	Names           *netfile.Nodes
	Places          []Place
	OnGlobe         bool
	Warnings, Files []string
}

// MarshalBinary packs the instance for another process of this program. That is much faster than
// reading its files again, which may also have changed.
func (in *Instance) MarshalBinary() ([]byte, error) {
	p := packed{
		Name:      in.name,
		Origin:    in.origin,
		EdgeCount: in.edgeCount,
		Decimals:  in.decimals,
		MaxCost:   in.maxCost,
		Edges:     make([]byte, 0, 2*in.edgeCount),
		Demands:   in.demands,
		Names:     &in.names,
		Places:    in.places,
		OnGlobe:   in.onGlobe,
		Warnings:  in.warnings,
		Files:     in.files,
	}
	next := 0
	for pair, stored := range in.costs {
		if stored > 0 {
			p.Edges = binary.AppendUvarint(p.Edges, uint64(pair-next))
			p.Edges = binary.AppendUvarint(p.Edges, uint64(stored))
			next = pair + 1
		}
	}
	var data bytes.Buffer
	err := gob.NewEncoder(&data).Encode(p)
	return data.Bytes(), err
}

// UnmarshalBinary takes what MarshalBinary has made, and trusts it.
func (in *Instance) UnmarshalBinary(data []byte) error {
	var p packed
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&p); err != nil {
		return err
	}
	nodes := p.Names.Count
	*in = Instance{
		name:      p.Name,
		nodes:     nodes,
		edgeCount: p.EdgeCount,
		costs:     make([]Cost, nodes*(nodes-1)/2),
		maxCost:   p.MaxCost,
		decimals:  p.Decimals,
		demands:   p.Demands,
		names:     *p.Names,
		places:    p.Places,
		onGlobe:   p.OnGlobe,
		origin:    p.Origin,
		warnings:  p.Warnings,
		files:     p.Files,
	}
	edges := p.Edges
	for pair := 0; len(edges) > 0; pair++ {
		gap, ofGap := binary.Uvarint(edges)
		stored, ofCost := binary.Uvarint(edges[ofGap:])
		edges = edges[ofGap+ofCost:]
		pair += int(gap)
		in.costs[pair] = Cost(stored)
	}
	return nil
}
