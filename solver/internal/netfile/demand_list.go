package netfile

import (
	"fmt"
	"slices"
	"strings"
)

// This file reads lists of demands, with or without volumes.

var (
	volumeNames vocabulary = strings.Fields("volume volumes demand trips flow traffic weight " +
		"count value amount quantity passengers")
	neverVolumes vocabulary = strings.Fields("id index key nr no row priority rank class type " +
		"level flag year cost price distance length time hops")
)

func (d *Demands) readList() error {
	start, hasPairs := d.Find(d.nodes.startsPairs)
	count, hasCount := d.Find(isCount)
	switch {
	case hasCount && !hasPairs:
		return d.readCounted(count)
	case !hasPairs:
		return d.Errorf(1, "not a demand list: expected a count, a header such as from,to, "+
			"a pair of the graph's nodes, or a matrix of its %d nodes", d.nodes.Count)
	}
	// A title such as "Network 7" can pass for a pair, but never for a pair of two nodes.
	isTitle := d.nodes.AreNumbered() && !looksNumeric(start.Cells[0]) && !isHeader(start.Cells)
	countComesFirst := count.Line <= start.Line || isTitle
	if hasCount && countComesFirst {
		return d.readCounted(count)
	}
	list, err := newPairList(start, d.nodes)
	if err != nil {
		return err
	}
	if err := d.checkRowNumbers(list); err != nil {
		return err
	}
	if list.header == nil {
		return d.readWithoutHeader(list)
	}
	return d.readUnderHeader(list)
}

// checkRowNumbers refuses where a header shows that a program wrote the file, and else warns.
func (d *Demands) checkRowNumbers(list pairList) error {
	const doubt = "the first column may be row numbers, and not nodes; head the nodes' columns " +
		"from and to"
	namesItsNodes := list.header != nil && !list.isGuess
	if namesItsNodes || !list.mayOpenWithRowNumbers(d.nodes) {
		return nil
	}
	if above(list.first) != nil {
		return list.first.Failf(doubt)
	}
	d.Repaired(d.Text, list.first.Line, doubt)
	return nil
}

func (d *Demands) readRows(list pairList, add func(r *reader, s, t int) error) error {
	r, err := list.visit(d.nodes, add)
	if err != nil {
		return err
	}
	d.noteDoubtfulComment(r)
	return r.finish()
}

// readWithoutHeader takes a third cell for the volume where it is a number.
func (d *Demands) readWithoutHeader(list pairList) error {
	d.Format = "a list of pairs with no header"
	return d.readRows(list, func(r *reader, s, t int) error {
		third := r.Cell(2)
		if looksNumeric(third) {
			d.Format = "a list of pairs with no header, and the volume in column 3"
			return d.addVolume(r, s, t, third)
		}
		if third != "" {
			d.Repaired(d.Text, r.Line, "a demand's third column is no volume, and is ignored")
		}
		d.Rows = append(d.Rows, Demand{s, t, NoVolume, r.Line})
		return nil
	})
}

func (d *Demands) readUnderHeader(list pairList) error {
	h := list.header
	candidates := h.volumeColumns(numericColumns(list.head, h.others(list.from, list.to)))
	used := []int{list.from, list.to}
	if len(candidates) == 1 {
		used = append(used, candidates[0])
	}
	d.Format = "a list of pairs, with the columns " + h.list(used)
	return d.readRows(list, func(r *reader, s, t int) error {
		isZeroAt := func(at int) bool { return isZero(r.Cell(at)) }
		switch {
		case len(candidates) > 1 && slices.ContainsFunc(candidates, isZeroAt):
			return r.Failf("a pair with the volume 0 is no demand, but the volume may be in any "+
				"of the columns %s; head one volume", h.list(candidates))
		case len(candidates) == 1:
			return d.addFromColumn(r, s, t, h[candidates[0]], r.Cell(candidates[0]))
		}
		d.Rows = append(d.Rows, Demand{s, t, NoVolume, r.Line})
		return nil
	})
}

func (d *Demands) addFromColumn(r *reader, s, t int, column, cell string) error {
	if isGap(cell) {
		d.Repaired(d.Text, r.Line, "a pair without a volume counts as a demand")
		d.Rows = append(d.Rows, Demand{s, t, NoVolume, r.Line})
		return nil
	}
	if isZero(cell) && !volumeNames.appearsIn(column) {
		d.Repaired(d.Text, r.Line, fmt.Sprintf("the column %.40q is taken for the volume, and a "+
			"pair with none is no demand", column))
	}
	return d.addVolume(r, s, t, cell)
}

// volumeColumns are the numeric ones that are named like a volume, or else all that could be one.
func (h header) volumeColumns(numeric []int) []int {
	numeric = h.where(numeric, func(name string) bool {
		return !neverVolumes.appearsIn(name) && !rowNumberNames.names(name)
	})
	for _, test := range []func(string) bool{vocabulary{"volume"}.names, volumeNames.appearsIn} {
		if named := h.where(numeric, test); len(named) > 0 {
			return named
		}
	}
	return numeric
}
