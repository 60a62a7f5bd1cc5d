package records

import (
	"bytes"
	"slices"
)

// table is one of the files that have lines for each run.
type table struct {
	name    string
	columns []column
	lines   func(Run) string
	// isOptional is true of a file that exists only in a folder that has lines for it.
	isOptional bool
}

var (
	runsTable   = table{name: runsFile, columns: runColumns, lines: Run.Line}
	tracesTable = table{name: tracesFile, columns: traceColumns, lines: Run.traceLines}
)

// tables are in the order of writing. A run's row comes last, so any other line without one is only
// the mark of a crash.
var tables = []table{
	tracesTable,
	{name: beforeProofFile, columns: traceColumns, lines: Run.beforeProofLine, isOptional: true},
	{name: traceEndsFile, columns: traceColumns, lines: Run.traceEndLine, isOptional: true},
	{name: measurementsFile, columns: measurementColumns, lines: Run.measurementLines, isOptional: true},
	runsTable,
}

// format returns the whole file.
func (t table) format(runs []Run) []byte {
	file := bytes.NewBufferString(header(t.columns))
	for _, run := range runs {
		file.WriteString(t.lines(run))
	}
	return file.Bytes()
}

// hasOurHeader is also true of a file that ends within it.
func (t table) hasOurHeader(file []byte) bool {
	return slices.ContainsFunc(ourHeaders(t.columns), func(header string) bool {
		return bytes.HasPrefix(file, []byte(header)) || bytes.HasPrefix([]byte(header), file)
	})
}
