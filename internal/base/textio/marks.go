package textio

import "strings"

// Marks settles one file's decimal mark from its numbers, and refuses to guess. A number such as
// 1,234 may have decimals or thousands. It is in doubt until another number shows which.
type Marks struct {
	mark      byte
	markLine  int
	certain   bool
	doubt     string
	doubtLine int
}

// Normalize returns a cell of the current row with a decimal point.
func (m *Marks) Normalize(rows *Rows, cell string) (string, error) {
	at, count := 0, 0
	for i := range len(cell) {
		if cell[i] == '.' || cell[i] == ',' {
			at = i
			count++
		}
	}
	if count == 0 {
		return cell, nil
	}
	mark := cell[at]
	if count > 1 {
		return "", rows.Failf("%.40q has thousands separators; remove them", cell)
	}
	if m.mark == 0 {
		m.mark = mark
		m.markLine = rows.Line
	}
	if m.mark != mark {
		return "", rows.Failf("%.40q is ambiguous, because line %d has %q as its decimal mark; "+
			"use one mark and no thousands separators", cell, m.markLine, string(m.mark))
	}
	mayGroupThousands := at >= 1 && at <= 3 && cell[0] != '0' && len(cell) == at+4
	// Files with decimal commas have semicolons between their cells, and only those.
	usualForDelimiter := (mark == ',') == (rows.Delimiter == ';')
	if usualForDelimiter || !mayGroupThousands {
		m.certain = true
	} else if m.doubt == "" {
		m.doubt = cell
		m.doubtLine = rows.Line
	}
	if mark == ',' {
		cell = strings.Replace(cell, ",", ".", 1)
	}
	return cell, nil
}

// Check fails if, after the last number, the mark may still be a thousands separator.
func (m *Marks) Check(t Text) error {
	if m.certain || m.doubt == "" {
		return nil
	}
	return t.Errorf(m.doubtLine, "%q is ambiguous: %q may mark decimals or thousands; "+
		"remove it, or write %s0 for decimals", m.doubt, string(m.mark), m.doubt)
}
