package records

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"

	"github.com/google/renameio/v2"
)

// This file holds the ways in which a Store writes: by an atomic rename, or by a synced append.

func (s *Store) path(name string) string { return filepath.Join(s.Dir, name) }

// rewrite writes a file by an atomic rename, unless it holds the data already.
func (s *Store) rewrite(name string, data []byte) error {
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

// inTurn stops at the first step that fails.
func inTurn(steps ...func() error) error {
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}
