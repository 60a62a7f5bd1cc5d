package records

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Two files beside runs.csv hold points of the runs, in the same columns. A run's points are
// written before its row, so points without a run are only the mark of a crash.
const (
	tracesFile = "traces.csv"
	// beforeProofFile exists only in a folder that has such a point.
	beforeProofFile = "before_proof.csv"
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

func (r Run) beforeProofLine() string {
	if r.BeforeProof == nil {
		return ""
	}
	return r.pointLines(*r.BeforeProof)
}

// readPoints hands each point of a file, or else of its compressed form, to its run.
func (r reader) readPoints(name string, attach func(*Run, Point)) error {
	path := filepath.Join(r.Dir, name)
	text, err := readAppended(path)
	if err == nil && text.Content == "" {
		text, err = readAppended(path + ".gz")
	}
	if err != nil {
		return err
	}
	_, err = parseRows(text, traceColumns, func(row Run) error {
		if i, found := r.index[r.respell(row.Key)]; found {
			attach(&r.Runs[i], row.Point)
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
	needed := slices.ContainsFunc(s.Runs, func(run Run) bool { return run.BeforeProof != nil })
	if !needed && !exists(s.path(beforeProofFile)) {
		return nil
	}
	return s.rewriteTable(beforeProofTable)
}

func (s *Store) appendPoints(run Run) error {
	err := s.appendTo(tracesTable, run)
	if err != nil || run.BeforeProof == nil {
		return err
	}
	return s.appendTo(beforeProofTable, run)
}
