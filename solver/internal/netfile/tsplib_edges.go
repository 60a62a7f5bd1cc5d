package netfile

import (
	"slices"

	"github.com/twopath/twopath/internal/base/suggest"
)

// This file reads TSPLIB's EDGE_DATA_SECTION, which lists the only edges of a graph that is not
// complete. Their costs are still the distances or the weights.

const endOfList = "-1"

func (f *tsplibFile) readEdgeData() error {
	if err := f.useDimension(); err != nil {
		return err
	}
	formats := []string{"EDGE_LIST", "ADJ_LIST"}
	format := f.values["EDGE_DATA_FORMAT"]
	if format == "" {
		return f.r.Failf("the EDGE_DATA_SECTION needs an EDGE_DATA_FORMAT, EDGE_LIST or ADJ_LIST")
	}
	if !slices.Contains(formats, format) {
		return f.Errorf(f.lines["EDGE_DATA_FORMAT"], "%w",
			suggest.Unknown("EDGE_DATA_FORMAT", format, formats))
	}
	f.existing = map[[2]int]bool{}
	// A pair ends after its second node, and a node's list of neighbours with −1.
	var open []int
	for f.r.Next() && looksNumeric(f.r.Cell(0)) {
		for _, cell := range f.r.Cells {
			if cell == endOfList && open == nil {
				return nil
			}
			if cell == endOfList && format == "ADJ_LIST" {
				open = nil
				continue
			}
			v, err := f.Nodes.Find(cell)
			if err != nil {
				return f.r.Failf("in the EDGE_DATA_SECTION: %w", err)
			}
			open = append(open, v)
			if len(open) > 1 {
				f.existing[pairOf(open[0], v)] = true
			}
			if len(open) == 2 && format == "EDGE_LIST" {
				open = nil
			}
		}
	}
	return f.r.Failf("the EDGE_DATA_SECTION does not end with -1")
}

func pairOf(u, v int) [2]int { return [2]int{min(u, v), max(u, v)} }
