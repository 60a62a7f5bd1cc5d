package records

import (
	"path/filepath"
	"slices"
	"strings"
)

// Three files beside runs.csv hold points of the runs, in the same columns.
const (
	tracesFile       = "traces.csv"
	sealedTracesFile = tracesFile + ".gz"
	// Each of these has at most one point of a run.
	beforeProofFile = "before_proof.csv"
	traceEndsFile   = "trace_ends.csv"
)

func (r Run) pointLines(points ...Point) string {
	var lines strings.Builder
	for _, point := range points {
		r.Point = point
		lines.WriteString(line(traceColumns, func(c column) string { return c.get(&r) }))
	}
	return lines.String()
}

func (r Run) traceLines() string { return r.pointLines(slices.Concat(r.Trace, r.Beyond)...) }

// AddToTrace takes the next improvement of a run that has its row.
func (r *Run) AddToTrace(p Point) {
	isBeyondRow := p.Iterations > r.Iterations && p.Seconds >= r.Seconds
	if isBeyondRow {
		r.Beyond = append(r.Beyond, p)
	} else {
		r.Trace = append(r.Trace, p)
	}
}

// endTraceAt passes over an end that the trace does not lead to. Such a trace has lost some lines,
// and would seem to have stopped improving.
func (r *Run) endTraceAt(end Point) {
	last := r.LastPoint()
	r.MissesItsEnd = end.Iterations < last.Iterations || differ(end.Cost, last.Cost)
	if !r.MissesItsEnd {
		r.TraceEnd = &end
	}
}

func (r Run) beforeProofLine() string { return r.momentLine(r.BeforeProof) }

func (r Run) traceEndLine() string { return r.momentLine(r.TraceEnd) }

func (r Run) momentLine(p *Point) string {
	if p == nil {
		return ""
	}
	return r.pointLines(*p)
}

func (r reader) readPoints(name string, attach func(*Run, Point)) error {
	return r.readBeside(name, traceColumns, func(run *Run, row Run) error {
		attach(run, row.Point)
		return nil
	})
}

// readBeside hands each row of a file, or else of its compressed form, to its run.
func (r reader) readBeside(name string, columns []column, attach func(run *Run, row Run) error) error {
	path := filepath.Join(r.Dir, name)
	text, err := readAppended(path)
	if err == nil && text.Content == "" {
		text, err = readAppended(path + ".gz")
	}
	if err != nil {
		return err
	}
	_, err = parseRows(text, columns, func(row Run) error {
		if i, found := r.index[r.respell(row.Key)]; found {
			return attach(&r.Runs[i], row)
		}
		return nil
	})
	return err
}
