package records

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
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
	s := &Store{lock: flock.New(filepath.Join(dir, ".lock"))}
	// Some cluster file systems have no locks, which must not keep experiments off them.
	locked, err := s.lock.TryLock()
	if !locked && !errors.Is(err, errors.ErrUnsupported) && !errors.Is(err, syscall.ENOLCK) {
		if err == nil {
			err = fmt.Errorf("%s is in use: another twopath is writing to it; wait for that one, or choose another folder with --out", dir)
		}
		return nil, err
	}
	if s.Results, err = Preview(dir, manifest); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// CheckWritable refuses a reference run, and any new folder inside or beside one.
func CheckWritable(dir string) error {
	folders, _ := Folders(dir)
	if beside, _ := Folders(filepath.Dir(dir)); filepath.Base(filepath.Dir(dir)) == "reference" || IsFolder(filepath.Dir(dir)) {
		folders = append(folders, beside...)
	}
	return refuseReference(folders...)
}

func refuseReference(folders ...string) error {
	for _, folder := range folders {
		var m Manifest
		if data, err := os.ReadFile(filepath.Join(folder, manifestFile)); err == nil && json.Unmarshal(data, &m) == nil && m.Reference {
			return fmt.Errorf("%s holds a reference run, which is never changed; choose another folder with --out", folder)
		}
	}
	return nil
}

// Preview reads a folder, which may not exist, as Open would leave it.
func Preview(dir string, manifest Manifest) (*Results, error) {
	r := &Results{Dir: dir, Manifest: Manifest{FormatVersion: FormatVersion, Name: manifest.Name}}
	if IsFolder(dir) {
		var err error
		if r, err = Read(dir); err != nil {
			return nil, err
		}
	} else if _, err := os.Stat(filepath.Join(dir, runsFile)); err == nil {
		return nil, fmt.Errorf("%s has a %s but no %s, so its runs cannot be identified; choose another folder with --out", dir, runsFile, manifestFile)
	}
	if err := r.Extend(manifest); err != nil {
		return nil, fmt.Errorf("the results in %s were made under other conditions, and are never mixed with new ones:\n%w\nChoose another folder with --out, give what changed a new name, or undo the change", dir, err)
	}
	return r, nil
}

// Close releases the folder.
func (s *Store) Close() { _ = s.lock.Close() }

func (s *Store) path(name string) string { return filepath.Join(s.Dir, name) }

// Save brings the files in line with what is in memory, in the form to which Append adds.
// Runs may have been added or dropped since the last Save, but not both.
func (s *Store) Save() error {
	var manifest bytes.Buffer
	encoder := json.NewEncoder(&manifest)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(s.Manifest); err != nil {
		return err
	}
	if err := s.replace(manifestFile, manifest.Bytes()); err != nil {
		return err
	}
	runs := formatFile(runColumns, s.Runs, Run.Line)
	old, _ := os.ReadFile(s.path(runsFile))
	if len(old) > len(header(runColumns)) && !bytes.HasPrefix(old, []byte(header(runColumns))) {
		// The user's own columns and layout would be lost.
		if err := s.replace("runs.edited.csv", old); err != nil {
			return err
		}
	}
	writeRuns := func() error { return s.replace(runsFile, runs) }
	// No row may be on disk without its points.
	first, second := s.savePoints, writeRuns
	if s.dropped {
		first, second = second, first
	}
	if err := first(); err != nil {
		return err
	}
	return second()
}

func compressed(data []byte) []byte {
	var out bytes.Buffer
	// Neither a valid level nor a buffer can fail.
	w, _ := gzip.NewWriterLevel(&out, gzip.BestCompression)
	_, _ = w.Write(data)
	_ = w.Close()
	return out.Bytes()
}

func (s *Store) replace(name string, data []byte) error {
	if old, err := os.ReadFile(s.path(name)); err == nil && bytes.Equal(old, data) {
		return nil
	}
	// A program that was killed here has left its draft.
	drafts, _ := os.ReadDir(s.Dir)
	for _, draft := range drafts {
		if isDraft, _ := filepath.Match("."+name+"[0-9]*", draft.Name()); isDraft {
			_ = os.Remove(s.path(draft.Name()))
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
		s.failed = s.writeSolution(run, solution)
	}
	if s.failed == nil {
		s.failed = s.appendPoints(run)
	}
	if s.failed == nil {
		s.failed = writeSynced(s.path(runsFile), os.O_APPEND, []byte(run.Line()))
	}
	if s.failed == nil {
		s.add(run)
	}
	return s.failed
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
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}
