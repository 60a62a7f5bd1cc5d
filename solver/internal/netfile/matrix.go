package netfile

import (
	"cmp"
	"fmt"
	"strconv"
)

func (m matrix) describe(of string) string {
	if m.columnLabels == nil && m.skip == 0 {
		return "a matrix of " + of + " without labels"
	}
	return "a matrix of " + of + " with labels"
}

// labels returns those of the rows and of the columns, which are nil for a matrix without any.
// Where the two differ, as when R has changed the header, those of the rows hold for both.
func (m matrix) labels(nodes *Nodes) (rows, columns []string) {
	switch {
	case m.skip == 0:
		return m.columnLabels, m.columnLabels
	case m.hasSameLabelsBothWays(), nodes != nil && m.hasOnlyLabelsOf(nodes):
		return m.rowLabels(), m.columnLabels
	}
	return m.rowLabels(), m.rowLabels()
}

// visit hands on each cell that is no gap, with its row and column from 0.
func (m matrix) visit(use func(r *reader, row, column int, cell string) error) error {
	r := &reader{Rows: m.first.Copy()}
	isTriangle := m.isTriangleRow(r.Rows, 0)
	for row := range m.rows {
		if r.Err != nil {
			return r.Err
		}
		isCutShort := !isTriangle && r.Written-m.skip < m.columns()
		if isCutShort || !m.hasWidth(r.Rows, row) {
			return r.Failf("this row of the matrix has %d cells, where there are %d columns",
				len(r.Cells)-m.skip, m.columns())
		}
		for column, cell := range r.Cells[m.skip:] {
			if isGap(cell) {
				continue
			}
			if err := use(r, row, column, cell); err != nil {
				return err
			}
		}
		r.Next()
	}
	return r.finish()
}

// findAll looks each label up.
func findAll(nodes *Nodes, labels []string) (found []int, err error) {
	for _, label := range labels {
		v, err := nodes.Find(label)
		if err != nil {
			return nil, err
		}
		found = append(found, v)
	}
	return found, nil
}

func numbersUpTo(count int) (labels []string) {
	for number := 1; number <= count; number++ {
		labels = append(labels, strconv.Itoa(number))
	}
	return labels
}

func (n *Network) readMatrix(m matrix) error {
	n.Format = m.describe("costs")
	n.ListsBothWays = true
	if err := CheckCount(m.rows); err != nil {
		return n.Errorf(m.line, "%w", err)
	}
	rowLabels, columnLabels := m.labels(nil)
	for _, label := range rowLabels {
		if err := n.Nodes.declare(label); err != nil {
			return n.Errorf(m.line, "%w", err)
		}
	}
	if rowLabels == nil {
		n.Nodes = Numbered(m.rows)
		columnLabels = numbersUpTo(m.rows)
	}
	// The columns have the rows' labels, if perhaps in another order.
	columns, _ := findAll(&n.Nodes, columnLabels)
	const shortestCell = len("1,")
	n.reserve(min(m.rows*m.rows, len(n.Content)/shortestCell))
	err := m.visit(func(r *reader, row, column int, cell string) error {
		if row == columns[column] {
			return nil
		}
		return n.addAt(r, row, columns[column], cell)
	})
	if err != nil {
		return err
	}
	n.dropZeroTriangle()
	return n.checkZeros()
}

func (d *Demands) readMatrix(m matrix) error {
	d.Format = m.describe("volumes")
	origins, destinations, err := d.nodesOf(m)
	if err != nil {
		return d.Errorf(m.line, "%w", err)
	}
	return m.visit(func(r *reader, row, column int, cell string) error {
		return d.addVolume(r, origins[row], destinations[column], cell)
	})
}

// nodesOf takes a matrix without labels to be of the nodes 1 to n. If the network has no such nodes
// but lists its own, the matrix follows that list.
func (d *Demands) nodesOf(m matrix) (origins, destinations []int, err error) {
	rowLabels, columnLabels := m.labels(d.nodes)
	if rowLabels != nil {
		origins, unknownOrigin := findAll(d.nodes, rowLabels)
		destinations, unknownDestination := findAll(d.nodes, columnLabels)
		return origins, destinations, cmp.Or(unknownOrigin, unknownDestination)
	}
	origins, err = findAll(d.nodes, numbersUpTo(m.rows))
	if err == nil {
		return origins, origins, nil
	}
	if !d.nodes.listed {
		return nil, nil,
			fmt.Errorf("the matrix needs labels, because the nodes are not 1 to %d", m.rows)
	}
	d.Format += ", in the order of the network's nodes"
	for v := range m.rows {
		origins = append(origins, v)
	}
	return origins, origins, nil
}
