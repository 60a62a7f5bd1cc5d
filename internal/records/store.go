package records

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"

	"github.com/gofrs/flock"
	"github.com/google/renameio/v2"
)

// Store is a folder that this program alone may write. At every moment its files hold each run
// that Append has accepted.
type Store struct {
	*Results
	lock *flock.Flock
	// failed keeps a later row from being glued to a torn one.
	failed error
}

// Open locks a folder, which may be new, and extends its manifest. Nothing is written before Save.
func Open(dir string, manifest Manifest) (*Store, error) {
	if err := refuseReference(dir); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	lock, err := lockFolder(dir)
	if err != nil {
		return nil, err
	}
	s := &Store{lock: lock}
	s.Results, err = Preview(dir, manifest)
	if err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func lockFolder(dir string) (*flock.Flock, error) {
	lock := flock.New(filepath.Join(dir, ".lock"))
	locked, err := lock.TryLock()
	// Some cluster file systems have no locks, which must not keep experiments off them.
	hasNoLocks := errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.ENOLCK)
	switch {
	case locked, hasNoLocks:
		return lock, nil
	case err != nil:
		return nil, err
	}
	return nil, fmt.Errorf("%s is in use: another twopath is writing to it; wait for that one, "+
		"or choose another folder with --out", dir)
}

// Preview reads a folder, which may not exist, as Open would leave it.
func Preview(dir string, manifest Manifest) (*Results, error) {
	r, err := readOrNew(dir, manifest.Name)
	if err != nil {
		return nil, err
	}
	if err := r.Extend(manifest); err != nil {
		return nil, fmt.Errorf("the results in %s were made under other conditions, and are never "+
			"mixed with new ones:\n%w\n"+
			"Choose another folder with --out, give what changed a new name, or undo the change",
			dir, err)
	}
	return r, nil
}

func readOrNew(dir, name string) (*Results, error) {
	if IsFolder(dir) {
		return Read(dir)
	}
	if exists(filepath.Join(dir, runsFile)) {
		return nil, fmt.Errorf("%s has a %s but no %s, so its runs cannot be identified; choose "+
			"another folder with --out", dir, runsFile, manifestFile)
	}
	return &Results{Dir: dir, Manifest: Manifest{FormatVersion: FormatVersion, Name: name}}, nil
}

// Close releases the folder.
func (s *Store) Close() { _ = s.lock.Close() }

func (s *Store) path(name string) string { return filepath.Join(s.Dir, name) }

// Save brings the files in line with what is in memory, in the form to which Append adds.
// Runs may have been added or dropped since the last Save, but not both.
func (s *Store) Save() error {
	steps := []func() error{s.saveManifest, s.keepEditedRuns, s.savePoints, s.saveRuns}
	// No row may ever be on disk without its points, so rows are added last and dropped first.
	if s.dropped {
		steps = []func() error{s.saveManifest, s.keepEditedRuns, s.saveRuns, s.savePoints}
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

func (s *Store) saveManifest() error {
	data, err := formatManifest(s.Manifest)
	if err != nil {
		return err
	}
	return s.replace(manifestFile, data)
}

// keepEditedRuns copies a runs.csv with the user's own columns or layout, which would be lost.
func (s *Store) keepEditedRuns() error {
	old, _ := os.ReadFile(s.path(runsFile))
	ours := []byte(header(runColumns))
	if len(old) <= len(ours) || bytes.HasPrefix(old, ours) {
		return nil
	}
	return s.replace("runs.edited.csv", old)
}

func (s *Store) saveRuns() error {
	return s.replace(runsFile, formatFile(runColumns, s.Runs, Run.Line))
}

// replace writes a file by an atomic rename, unless it holds the data already.
func (s *Store) replace(name string, data []byte) error {
	if old, err := os.ReadFile(s.path(name)); err == nil && bytes.Equal(old, data) {
		return nil
	}
	// A program that was killed here has left its draft.
	entries, _ := os.ReadDir(s.Dir)
	for _, entry := range entries {
		if isDraft, _ := filepath.Match("."+name+"[0-9]*", entry.Name()); isDraft {
			_ = os.Remove(s.path(entry.Name()))
		}
	}
	return renameio.WriteFile(s.path(name), data, 0o666, renameio.WithTempDir(s.Dir))
}

// Add takes a run for the next Save, and writes its solution unless that is nil.
func (s *Store) Add(run Run, solution []byte) error {
	s.add(run)
	return s.writeSolution(run, solution)
}

// Append puts a run on disk at once, its row last. After one error it accepts nothing more.
func (s *Store) Append(run Run, solution []byte) error {
	if s.failed == nil {
		s.failed = s.append(run, solution)
	}
	return s.failed
}

func (s *Store) append(run Run, solution []byte) error {
	if err := s.writeSolution(run, solution); err != nil {
		return err
	}
	if err := s.appendPoints(run); err != nil {
		return err
	}
	if err := writeSynced(s.path(runsFile), os.O_APPEND, []byte(run.Line())); err != nil {
		return err
	}
	s.add(run)
	return nil
}

func (s *Store) writeSolution(run Run, solution []byte) error {
	if solution == nil {
		return nil
	}
	path := s.path(run.SolutionFile())
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return writeSynced(path, os.O_CREATE|os.O_TRUNC, solution)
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
