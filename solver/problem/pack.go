package problem

import (
	"bytes"
	"encoding/binary"
	"encoding/gob"
	"slices"

	"github.com/twopath/twopath/solver/internal/netfile"
)

// packed has the fields of an Instance, in a form that package gob can send. The edges follow it,
// each as two numbers: the pairs that lie between it and the one before, and its cost.
type packed struct {
	Name, Origin        string
	EdgeCount, Decimals int
	MaxCost             Cost
	Demands             []Demand
	Names               *netfile.Nodes
	Places              []Place
	OnGlobe             bool
	Warnings, Files     []string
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
		Demands:   in.demands,
		Names:     &in.names,
		Places:    in.places,
		OnGlobe:   in.onGlobe,
		Warnings:  in.warnings,
		Files:     in.files,
	}
	var head bytes.Buffer
	if err := gob.NewEncoder(&head).Encode(p); err != nil {
		return nil, err
	}
	data := slices.Grow(head.Bytes(), 2*in.edgeCount)
	next := 0
	for pair, stored := range in.costs {
		if stored > 0 {
			data = binary.AppendUvarint(data, uint64(pair-next))
			data = binary.AppendUvarint(data, uint64(stored))
			next = pair + 1
		}
	}
	return data, nil
}

// UnmarshalBinary takes what MarshalBinary has made, and trusts it.
func (in *Instance) UnmarshalBinary(data []byte) error {
	var p packed
	unread := bytes.NewBuffer(data)
	if err := gob.NewDecoder(unread).Decode(&p); err != nil {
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
	edges := unread.Bytes()
	for pair := 0; len(edges) > 0; pair++ {
		gap, ofGap := binary.Uvarint(edges)
		stored, ofCost := binary.Uvarint(edges[ofGap:])
		edges = edges[ofGap+ofCost:]
		pair += int(gap)
		in.costs[pair] = Cost(stored)
	}
	return nil
}
