package records

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Three files beside runs.csv hold points of the runs, in the same columns. A run's points are
// written before its row, so points without a run are only the mark of a crash.
const (
	tracesFile = "traces.csv"
	// Each of these has at most one point of a run, and exists only in a folder that has any.
	beforeProofFile = "before_proof.csv"
	traceEndsFile   = "trace_ends.csv"
)

var (
	tracesTable    = table{tracesFile, traceColumns, Run.traceLines}
	optionalTables = []table{
		{beforeProofFile, traceColumns, func(r Run) string { return r.momentLine(r.BeforeProof) }},
		{traceEndsFile, traceColumns, func(r Run) string { return r.momentLine(r.TraceEnd) }},
		{measurementsFile, measurementColumns, Run.measurementLines},
	}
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

func (s *Store) savePoints() error {
	if err := s.rewriteTable(tracesTable); err != nil {
		return err
	}
	// A seal that was cut short may have left the compressed form, which would now go stale.
	_ = os.Remove(s.path(tracesFile + ".gz"))
	for _, t := range optionalTables {
		hasLine := func(run Run) bool { return t.lines(run) != "" }
		if !slices.ContainsFunc(s.Runs, hasLine) && !exists(s.path(t.name)) {
			continue
		}
		if err := s.rewriteTable(t); err != nil {
			return err
		}
	}
	return nil
}

func (s *Store) appendPoints(run Run) error {
	if err := s.appendTo(tracesTable, run); err != nil {
		return err
	}
	for _, t := range optionalTables {
		if t.lines(run) == "" {
			continue
		}
		if err := s.appendTo(t, run); err != nil {
			return err
		}
	}
	return nil
}
