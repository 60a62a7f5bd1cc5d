package records

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
)

// directory is the path of a folder that may be written: one that is locked, or lies within such a one.
type directory string

func (d directory) path(name string) string { return filepath.Join(string(d), name) }

// rewrite writes a file by an atomic rename, unless it holds the data already.
func (d directory) rewrite(name string, data []byte) error {
	if old, err := os.ReadFile(d.path(name)); err == nil && bytes.Equal(old, data) {
		return nil
	}
	return safe.WriteFile(d.path(name), data)
}

// keepEdited saves a user's version of a table as runs.edited.csv, and after that as
// runs.edited-2.csv and so on.
func (d directory) keepEdited(t table, data []byte) error {
	stem := strings.TrimSuffix(t.name, ".csv") + ".edited"
	free := stem + ".csv"
	for number := 2; exists(d.path(free)); number++ {
		free = fmt.Sprintf("%s-%d.csv", stem, number)
	}
	return d.rewrite(free, data)
}

// writeSolution takes nil for a run that has none.
func (d directory) writeSolution(run Run, solution []byte) error {
	if solution == nil {
		// An attempt that was cut short may have left one.
		d.removeSolution(run)
		return nil
	}
	path := d.path(run.SolutionFile())
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return writeSynced(path, os.O_CREATE|os.O_TRUNC, solution)
}

func (d directory) removeSolution(run Run) { _ = os.Remove(d.path(run.SolutionFile())) }

// sourcedRun is a run with the folder that it is in.
type sourcedRun struct {
	Run
	dir string
}

// copySolution passes over a run that has no such file.
func (d directory) copySolution(run sourcedRun) error {
	solution, err := os.ReadFile(filepath.Join(run.dir, run.SolutionFile()))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	return d.writeSolution(run.Run, solution)
}

func writeSynced(path string, flags int, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|flags, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err == nil {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}
