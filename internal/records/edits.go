package records

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
)

// People open a results folder's tables in editors and spreadsheets, also while runs go on. This
// file keeps what those save from harming the results.

// table is one of the files to which a Store appends.
type table struct {
	name    string
	columns []column
	lines   func(Run) string
}

var runsTable = table{runsFile, runColumns, Run.Line}

// rewriteTable first copies a file with the user's own columns or layout, which would be lost.
func (s *Store) rewriteTable(t table) error {
	old, _ := os.ReadFile(s.path(t.name))
	isOurs := func(header string) bool {
		return bytes.HasPrefix(old, []byte(header)) || strings.HasPrefix(header, string(old))
	}
	if !slices.ContainsFunc(ourHeaders(t.columns), isOurs) {
		if err := s.rewrite(s.nameForEdited(t.name), old); err != nil {
			return err
		}
	}
	defer s.noteWritten(t)
	return s.rewrite(t.name, formatFile(t.columns, s.Runs, t.lines))
}

// nameForEdited is runs.edited.csv, and after that runs.edited-2.csv and so on.
func (s *Store) nameForEdited(name string) string {
	stem := strings.TrimSuffix(name, ".csv") + ".edited"
	free := stem + ".csv"
	for number := 2; exists(s.path(free)); number++ {
		free = fmt.Sprintf("%s-%d.csv", stem, number)
	}
	return free
}

// appendTo adds the lines of a run that is not yet among the Store's.
func (s *Store) appendTo(t table, run Run) error {
	if err := s.restore(t); err != nil {
		return err
	}
	defer s.noteWritten(t)
	return writeSynced(s.path(t.name), os.O_APPEND, []byte(t.lines(run)))
}

func (s *Store) noteWritten(t table) {
	if info, err := os.Stat(s.path(t.name)); err == nil {
		s.written[t.name] = info
	}
}

// restore writes a table anew unless it is as the Store left it. An editor may have saved it
// without the latest rows, or without its last line break. Anything of the user's own in it is kept
// in a copy.
func (s *Store) restore(t table) error {
	was := s.written[t.name]
	now, err := os.Stat(s.path(t.name))
	isSameFile := err == nil && was != nil && os.SameFile(was, now)
	if isSameFile && was.Size() == now.Size() && was.ModTime().Equal(now.ModTime()) {
		return nil
	}
	saved, _ := os.ReadFile(s.path(t.name))
	whole := formatFile(t.columns, s.Runs, t.lines)
	if !bytes.HasPrefix(whole, saved) {
		if err := s.rewrite(s.nameForEdited(t.name), saved); err != nil {
			return err
		}
	}
	defer s.noteWritten(t)
	return s.rewrite(t.name, whole)
}

// RestoreTables undoes what an editor has saved since the last run was appended.
func (s *Store) RestoreTables() error {
	for _, t := range slices.Concat([]table{tracesTable}, optionalTables, []table{runsTable}) {
		if s.failed == nil && s.written[t.name] != nil {
			s.failed = s.restore(t)
		}
	}
	return s.failed
}
