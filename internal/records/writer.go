package records

import (
	"bytes"
	"os"
)

// Writer adds to a folder, and takes nothing away. At every moment the files hold each run that
// Append has accepted.
//
// People open the tables in editors and spreadsheets, also while runs go on. One may be saved without
// the latest rows, or without its last line break, so a table that is not as the Writer left it is
// written anew.
type Writer struct {
	directory
	results *Results
	// written has each table as the Writer left it.
	written map[string]os.FileInfo
	// failed keeps a later row from being glued to a torn one.
	failed error
}

// Writer goes on from the results that were saved last, and adds to them too.
func (l *Locked) Writer(saved *Results) *Writer {
	return &Writer{directory: l.directory, results: saved, written: map[string]os.FileInfo{}}
}

// Declare stores what the manifest has yet to get, such as the variants of runs that are to come.
func (w *Writer) Declare(more Manifest) error {
	if err := w.results.Extend(more); err != nil {
		return Refusal(w.results.Dir, err)
	}
	return w.saveManifest(w.results)
}

// Append puts a run on disk at once. After one error it accepts nothing more.
func (w *Writer) Append(run Run, solution []byte) error {
	if w.failed == nil {
		w.failed = w.append(run, solution)
	}
	return w.failed
}

func (w *Writer) append(run Run, solution []byte) error {
	if err := w.writeSolution(run, solution); err != nil {
		return err
	}
	for _, t := range tables {
		if err := w.appendTo(t, t.lines(run)); err != nil {
			return err
		}
	}
	w.results.add(run)
	return nil
}

func (w *Writer) appendTo(t table, lines string) error {
	if lines == "" {
		return nil
	}
	if err := w.restore(t); err != nil {
		return err
	}
	defer w.noteWritten(t)
	return writeSynced(w.path(t.name), os.O_APPEND, []byte(lines))
}

// Finish undoes what an editor has saved since the last run was appended.
func (w *Writer) Finish() error {
	for _, t := range tables {
		if w.failed == nil && w.written[t.name] != nil {
			w.failed = w.restore(t)
		}
	}
	return w.failed
}

// restore keeps a copy of a file that has anything of the user's own.
func (w *Writer) restore(t table) error {
	if w.isAsWritten(t) {
		return nil
	}
	saved, _ := os.ReadFile(w.path(t.name))
	whole := t.format(w.results.Runs)
	if !bytes.HasPrefix(whole, saved) {
		if err := w.keepEdited(t, saved); err != nil {
			return err
		}
	}
	defer w.noteWritten(t)
	return w.rewrite(t.name, whole)
}

func (w *Writer) noteWritten(t table) { w.written[t.name], _ = os.Stat(w.path(t.name)) }

func (w *Writer) isAsWritten(t table) bool {
	was := w.written[t.name]
	now, _ := os.Stat(w.path(t.name))
	return os.SameFile(was, now) && was.Size() == now.Size() && was.ModTime().Equal(now.ModTime())
}
