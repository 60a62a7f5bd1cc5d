package textio

// batchSize is so large that the two goroutines seldom wake each other.
const batchSize = 8192

// splitRow is what Next finds out about a line.
type splitRow struct {
	cells         []string
	line, written int
	err           error
}

// VisitRest calls visit at the current line and at each later one, until that fails. It is for a
// long list: another goroutine splits the lines meanwhile. The rows cannot be moved or copied from
// then on.
func (r *Rows) VisitRest(visit func() error) error {
	const batches = 4
	empty := make(chan []splitRow, batches)
	filled := make(chan []splitRow, batches)
	for range batches {
		empty <- make([]splitRow, batchSize)
	}
	defer close(empty)
	ahead := r.Copy()
	ahead.splitter = newSplitter()
	go ahead.fill(empty, filled)

	for batch := range filled {
		for _, row := range batch {
			r.Cells, r.Err = row.cells, row.err
			r.Line, r.Written = row.line, row.written
			if err := visit(); err != nil {
				return err
			}
		}
		empty <- batch
	}
	r.Doubtful = ahead.Doubtful
	return nil
}

// fill ends after the last line, or when it gets no further batch.
func (r *Rows) fill(empty <-chan []splitRow, filled chan<- []splitRow) {
	defer close(filled)
	for batch := range empty {
		for i := range batch {
			cells := append(batch[i].cells[:0], r.Cells...)
			batch[i] = splitRow{cells, r.Line, r.Written, r.Err}
			if !r.Next() {
				filled <- batch[:i+1]
				return
			}
		}
		filled <- batch
	}
}
