package records

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"syscall"

	"github.com/gofrs/flock"
)

// Store is a folder that this program alone may write. At every moment its files hold each run
// that Append has accepted.
type Store struct {
	*Results
	lock *flock.Flock
	// failed keeps a later row from being glued to a torn one.
	failed error
	// written has each table as the Store left it.
	written map[string]os.FileInfo
}

// Open locks a folder, which may be new, and extends its manifest. Only the redefined variants may
// differ from the stored ones. Nothing is written before Save.
func Open(dir string, manifest Manifest, redefined ...Variant) (*Store, error) {
	if err := refuseSealed(dir); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	lock, err := lockFolder(dir)
	if err != nil {
		return nil, err
	}
	s := &Store{lock: lock, written: map[string]os.FileInfo{}}
	s.Results, err = Preview(dir, manifest, redefined...)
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
func Preview(dir string, manifest Manifest, redefined ...Variant) (*Results, error) {
	r, err := readOrNew(dir, manifest.Name)
	if err != nil {
		return nil, err
	}
	r.asRead = r.Manifest
	r.Variants = slices.Clone(r.Variants)
	r.redefine(redefined)
	if err := r.Admit(manifest); err != nil {
		return nil, err
	}
	return r, nil
}

// Admit extends the manifest for runs that are to come, or says why they cannot join these.
func (r *Results) Admit(manifest Manifest) error {
	if err := r.Extend(manifest); err != nil {
		return r.Refusal(err)
	}
	return nil
}

// Refusal explains a Mismatch to someone who wanted to add runs.
func (r *Results) Refusal(mismatch error) error {
	return fmt.Errorf("the results in %s were made under other conditions, and are never "+
		"mixed with new ones:\n%w\n"+
		"Choose another folder with --out, give what changed a new name, or undo the change",
		r.Dir, mismatch)
}

// Stored finds a variant as the folder had it before it was opened.
func (r *Results) Stored(name string) (Variant, bool) { return r.asRead.Variant(name) }

func readOrNew(dir, name string) (*Results, error) {
	if IsFolder(dir) {
		return readAsStored(dir)
	}
	files := []string{runsFile, tracesFile, tracesFile + ".gz", beforeProofFile, traceEndsFile, measurementsFile}
	for _, file := range files {
		if exists(filepath.Join(dir, file)) {
			return nil, fmt.Errorf("%s has a %s but no %s, so that file cannot be identified and "+
				"would be overwritten; choose another folder with --out", dir, file, manifestFile)
		}
	}
	return &Results{Dir: dir, Manifest: Manifest{FormatVersion: FormatVersion, Name: name}}, nil
}

// Close releases the folder.
func (s *Store) Close() { _ = s.lock.Close() }

// Save brings the files in line with what is in memory, in the form to which Append adds.
// Runs may have been added or replaced since the last Save, but not both.
func (s *Store) Save() error {
	// No row may ever be on disk without its manifest and its points, so rows are removed first and
	// added last.
	return inTurn(s.saveReplaced, s.saveManifest, s.savePoints, s.saveRuns)
}

func (s *Store) saveManifest() error {
	s.FormatVersion = FormatVersion
	s.listOtherRevisions()
	data, err := formatManifest(s.Manifest)
	if err != nil {
		return err
	}
	return s.rewrite(manifestFile, data)
}

func (s *Store) saveRuns() error { return s.rewriteTable(runsTable) }

// Declare stores variants and tunings that the manifest has yet to get. Runs may go on meanwhile.
func (s *Store) Declare(manifest Manifest) error {
	if err := s.Admit(manifest); err != nil {
		return err
	}
	return s.saveManifest()
}

// RecordFile stores the checksum of one of a variant's files, or OutputFile.
func (s *Store) RecordFile(variant, file, checksum string) error {
	for i, v := range s.Variants {
		if v.Name == variant {
			s.Variants[i].Files = maps.Clone(v.Files)
			s.Variants[i].Files[file] = checksum
		}
	}
	return s.saveManifest()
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
	if err := s.appendTo(runsTable, run); err != nil {
		return err
	}
	s.add(run)
	return nil
}

func (s *Store) writeSolution(run Run, solution []byte) error {
	path := s.path(run.SolutionFile())
	if solution == nil {
		// An attempt that was cut short may have left one.
		_ = os.Remove(path)
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return writeSynced(path, os.O_CREATE|os.O_TRUNC, solution)
}
