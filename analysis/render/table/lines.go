package table

// This file cuts the cells of a block into the lines that a page shows.

// groupLines are the lines of the groups' titles, with a cell for each span.
func (p page) groupLines(b block) [][]Cell {
	var stacks [][]Cell
	for _, s := range b.Spans() {
		stacks = append(stacks, p.stack(Text(s.Title), p.spanWidth(b.widths, s)))
	}
	return sideBySide(alignedBelow(stacks))
}

// titleLines are the lines of the columns' titles.
func (p page) titleLines(b block) [][]Cell {
	var stacks [][]Cell
	for i, c := range b.Columns {
		stacks = append(stacks, p.stack(Text(c.Title), b.widths[i]))
	}
	return sideBySide(alignedBelow(stacks))
}

// rowLines has as many lines as the row's longest wrapped cell.
func (p page) rowLines(b block, row []Cell) [][]Cell {
	var stacks [][]Cell
	for i, cell := range row {
		stacks = append(stacks, p.stack(cell, b.widths[i]))
	}
	return sideBySide(stacks)
}

// stack has a cell for each line of a wrapped one.
func (p page) stack(c Cell, width int) (lines []Cell) {
	for _, line := range p.rulerOf(c).Wrap(c.Text, width) {
		lines = append(lines, Cell{Text: line, Bold: c.Bold})
	}
	return lines
}

func tallest(stacks [][]Cell) (height int) {
	for _, stack := range stacks {
		height = max(height, len(stack))
	}
	return height
}

// alignedBelow puts empty cells on top of the shorter stacks.
func alignedBelow(stacks [][]Cell) [][]Cell {
	height := tallest(stacks)
	for i, stack := range stacks {
		stacks[i] = append(make([]Cell, height-len(stack)), stack...)
	}
	return stacks
}

// sideBySide turns stacks into lines.
func sideBySide(stacks [][]Cell) [][]Cell {
	lines := make([][]Cell, tallest(stacks))
	for depth := range lines {
		lines[depth] = make([]Cell, len(stacks))
		for i, stack := range stacks {
			if depth < len(stack) {
				lines[depth][i] = stack[depth]
			}
		}
	}
	return lines
}
