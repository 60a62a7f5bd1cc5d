package problem

import (
	"bufio"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"strconv"

	"github.com/twopath/twopath/solver/internal/netfile"
)

// WriteEdges writes the authors' edge file, with the nodes numbered from 1.
func (in *Instance) WriteEdges(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, in.nodes, in.edgeCount)
	for e, cost := range in.Edges() {
		// An instance can have millions of edges, for which fmt is too slow.
		line := out.AvailableBuffer()
		for _, node := range [2]int{e.U, e.V} {
			line = strconv.AppendInt(line, int64(node+1), 10)
			line = append(line, ' ')
		}
		if in.decimals == 0 {
			line = strconv.AppendInt(line, int64(cost), 10)
		} else {
			line = append(line, in.FormatCost(cost)...)
		}
		if _, err := out.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	return out.Flush()
}

// WriteDemands writes the authors' demand file, with the nodes numbered from 1.
func (in *Instance) WriteDemands(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, len(in.demands))
	for _, d := range in.demands {
		fmt.Fprintln(out, d.S+1, d.T+1)
	}
	return out.Flush()
}

// Renumbered returns the instance as its written files name it, with nodes from 1.
// Solutions carry over unchanged.
func (in *Instance) Renumbered() *Instance {
	numbered := *in
	numbered.names = netfile.Numbered(in.nodes)
	return &numbered
}

// Checksum is the SHA-256 of the edge file, the demand file and any node names, in that order.
// It does not depend on how the input was saved.
func (in *Instance) Checksum() string {
	hash := sha256.New()
	// Writing to a hash cannot fail.
	_ = in.WriteEdges(hash)
	_ = in.WriteDemands(hash)
	if !in.Numbered() || in.NodeName(0) != "1" {
		for v := range in.nodes {
			fmt.Fprintln(hash, netfile.Spelling(in.NodeName(v)))
		}
	}
	return hex.EncodeToString(hash.Sum(nil))
}
