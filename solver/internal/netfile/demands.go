package netfile

import (
	"github.com/twopath/twopath/internal/base/textio"
)

// MaxDemands is the limit on an instance. A file may have more, from which the largest are chosen.
const MaxDemands = 1_000_000

// Demands are what a file states, with repeats and both directions.
type Demands struct {
	textio.Text
	// Format names what the file was taken for.
	Format string
	Rows   []Demand
	*Repairs

	nodes *Nodes
}

// Demand is traffic in one direction.
type Demand struct {
	S, T int
	// Volume is above zero, or NoVolume. A pair that has none is no demand, and has no row.
	Volume float64
	Line   int
}

// NoVolume is that of a demand whose file gives none.
const NoVolume = -1

func (n *Network) newDemands(text textio.Text) *Demands {
	return &Demands{Text: text, Repairs: &n.Repairs, nodes: &n.Nodes}
}

// ReadDemands tells the format of a file of demands between the network's nodes, and reads it.
func (n *Network) ReadDemands(text textio.Text) (*Demands, error) {
	d := n.newDemands(text)
	return d, d.read()
}

func (d *Demands) read() error {
	switch {
	case isTNTP(d.Text):
		return d.readTrips()
	case isXML(d.Text), isSNDlib(d.Text):
		return d.readFromNetwork()
	}
	d.Text = d.withoutTotals(d.Text)
	head, hasHeader := d.Find(isHeader)
	m, isMatrix := findMatrix(d.Text, func(m matrix) bool { return m.fitsVolumes(d.nodes) })
	if isMatrix && (!hasHeader || m.outranks(head)) {
		return d.readMatrix(m)
	}
	return d.readList()
}

// readFromNetwork takes the demands of another network's file, by the names of their nodes.
func (d *Demands) readFromNetwork() error {
	other, err := Read(d.Text, Options{})
	if err != nil {
		return err
	}
	if other.Demands == nil {
		return d.Errorf(0, "there are no demands")
	}
	d.Format = other.Demands.Format
	for _, row := range other.Demands.Rows {
		ends, err := findAll(d.nodes, []string{other.Nodes.Name(row.S), other.Nodes.Name(row.T)})
		if err != nil {
			return d.Errorf(row.Line, "%w", err)
		}
		d.Rows = append(d.Rows, Demand{ends[0], ends[1], row.Volume, row.Line})
	}
	return nil
}

// addVolume adds a demand of the current row, unless its volume is zero.
func (d *Demands) addVolume(r *reader, s, t int, cell string) error {
	volume, err := r.real("the volume", cell)
	if err != nil {
		return err
	}
	if volume < 0 {
		return r.Failf("the volume %.40s is negative", cell)
	}
	if volume > 0 {
		d.Rows = append(d.Rows, Demand{s, t, volume, r.Line})
	}
	return nil
}
