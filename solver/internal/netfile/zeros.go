package netfile

// In an ordinary list, a cost of zero is a free edge. In a matrix it may as well mean that there is
// no edge, and the same goes for a list that was made of all a matrix's cells.

// isStackedMatrix is true of a list with every cell of a matrix. If it leaves out the diagonal, it
// must be the zeros that make it so long.
func (n *Network) isStackedMatrix() bool {
	nodes := n.Nodes.Count
	loops, zeros := 0, 0
	for _, l := range n.links {
		if l.from == l.to {
			loops++
		} else if l.digits == 0 {
			zeros++
		}
	}
	pairs := nodes * (nodes - 1) / 2
	others := len(n.links) - loops
	if loops == nodes {
		return others == pairs || others == 2*pairs
	}
	return nodes > 3 && others == 2*pairs && 4*zeros > others
}

// checkZeros refuses a zero between two different nodes, unless the user has said what it means.
func (n *Network) checkZeros() error {
	if n.options.Zeros != "" {
		return nil
	}
	for l := range n.Links() {
		if l.Cost.Digits == 0 && l.From != l.To {
			return n.Errorf(l.Line, "the zero between %.60q and %.60q may be a free edge or no "+
				"edge in a matrix; say which with %s",
				n.Nodes.Name(l.From), n.Nodes.Name(l.To),
				n.options.Advice("zeros", ZerosFree, ZerosAbsent))
		}
	}
	return nil
}

// dropZeroTriangle removes the half of a matrix that is only filled with zeros, if one is.
func (n *Network) dropZeroTriangle() {
	var hasCost [2]bool
	half := func(l storedLink) int {
		if l.from < l.to {
			return 0
		}
		return 1
	}
	for _, l := range n.links {
		hasCost[half(l)] = hasCost[half(l)] || l.digits > 0
	}
	if hasCost[0] == hasCost[1] {
		return
	}
	kept := 0
	for i, l := range n.links {
		if hasCost[half(l)] {
			n.links[kept] = l
			n.decimals[kept] = n.decimals[i]
			kept++
		}
	}
	n.links = n.links[:kept]
	n.decimals = n.decimals[:kept]
}
