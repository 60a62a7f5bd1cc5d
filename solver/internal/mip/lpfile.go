package mip

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
)

// integrality says which variables an engine is told are whole. The optimum is the same either way.
type integrality int

const (
	binariesOnly integrality = iota
	allVariables
)

// saveLP names variables and rows by number, so no user's text reaches the file.
func (m *Model) saveLP(path string, integers integrality) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(file)
	m.writeObjective(out)
	m.writeRows(out)
	fmt.Fprint(out, "Binaries\n")
	for v, binary := range m.binary {
		if binary || integers == allVariables {
			fmt.Fprintf(out, " x%d\n", v)
		}
	}
	fmt.Fprint(out, "End\n")
	return errors.Join(out.Flush(), file.Close())
}

func (m *Model) writeObjective(out io.Writer) {
	unit := m.unit()
	fmt.Fprint(out, "Minimize\n obj:")
	for v, cost := range m.costs {
		if m.binary[v] {
			fmt.Fprintf(out, " + %d x%d\n", cost/unit, v)
		}
	}
}

func (m *Model) writeRows(out io.Writer) {
	// The format limits the length of a line.
	const termsOnALine = 20
	fmt.Fprint(out, "Subject To\n")
	for i, cover := range m.covers {
		fmt.Fprintf(out, " d%d: x%d", i, cover[0])
		for j := 1; j < len(cover); j++ {
			if j%termsOnALine == 0 {
				fmt.Fprintln(out)
			}
			fmt.Fprintf(out, " + x%d", cover[j])
		}
		fmt.Fprint(out, " >= 1\n")
	}
	for i, row := range m.rows {
		fmt.Fprintf(out, " r%d:", i)
		for _, term := range row.Terms {
			sign, size := "+", term.Weight
			if size < 0 {
				sign, size = "-", -size
			}
			fmt.Fprintf(out, " %s %d x%d\n", sign, size, term.Binary)
		}
		fmt.Fprintf(out, " <= %d\n", row.AtMost-row.Constant)
	}
	for i, link := range m.links {
		fmt.Fprintf(out, " l%d: x%d", i, link.flows[0])
		for _, flow := range link.flows[1:] {
			fmt.Fprintf(out, " + x%d", flow)
		}
		fmt.Fprintf(out, " - x%d <= 0\n", link.binary)
	}
}
