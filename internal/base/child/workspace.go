package child

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// Workspace is a temporary directory.
type Workspace struct{ Dir string }

var (
	// tempPrefix starts the name of each workspace. A worker has one of its own.
	tempPrefix = "twopath-"
	// workspaces is held while one is made.
	workspaces sync.Mutex
)

// NewWorkspace makes the directory, which lasts until Close or the end of a worker.
func NewWorkspace() (*Workspace, error) {
	workspaces.Lock()
	defer workspaces.Unlock()
	dir, err := os.MkdirTemp("", tempPrefix)
	if err != nil {
		return nil, cmp.Or(CheckTempFolder(), err)
	}
	dir, err = filepath.Abs(dir)
	return &Workspace{dir}, err
}

// CheckTempFolder fails if there is no place for workspaces.
func CheckTempFolder() error {
	if err := unix.Access(os.TempDir()+"/.", unix.W_OK); err != nil {
		return fmt.Errorf("the temporary folder %s (TMPDIR) cannot be used: %w", os.TempDir(), err)
	}
	return nil
}

// Path names a file in the directory.
func (w *Workspace) Path(name string) string { return filepath.Join(w.Dir, name) }

// Diagnose adds the cause to a program's failure if the directory's disk is full, so that the
// failure matches syscall.ENOSPC. A program has no way to tell us that, so this tries a write.
func (w *Workspace) Diagnose(failure error) error {
	const probeSize = 64 << 10
	if failure == nil || errors.Is(failure, syscall.ENOSPC) {
		return failure
	}
	err := os.WriteFile(w.Path(".probe"), make([]byte, probeSize), 0o600)
	if errors.Is(err, syscall.ENOSPC) {
		return fmt.Errorf("%w (%s: %w)", failure, filepath.Dir(w.Dir), syscall.ENOSPC)
	}
	return failure
}

// Close removes the directory.
func (w *Workspace) Close() { _ = os.RemoveAll(w.Dir) }

func removeWorkspaces(prefix string) {
	entries, _ := os.ReadDir(os.TempDir())
	for _, entry := range entries {
		path := filepath.Join(os.TempDir(), entry.Name())
		// The second try is for a method that has just written a file.
		if strings.HasPrefix(entry.Name(), prefix) && os.RemoveAll(path) != nil {
			time.Sleep(patience)
			_ = os.RemoveAll(path)
		}
	}
}
