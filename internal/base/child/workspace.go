package child

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"
)

// Workspace is a temporary directory.
type Workspace struct {
	Dir   string
	guard guard
	// passedOver says why it is not in the system's temporary folder, or is nil.
	passedOver error
}

func newWorkspaceIn(parent string) (*Workspace, error) {
	dir, err := filepath.Abs(filepath.Join(parent, "twopath-"+rand.Text()))
	if err != nil {
		return nil, err
	}
	// The second try is for a child that wrote a file in its last moment.
	g, err := startGuard(`rm -rf -- "$1" || { sleep 1; rm -rf -- "$1"; }`, dir)
	if err != nil {
		return nil, err
	}
	if err := os.Mkdir(dir, 0o700); err != nil {
		g.kill()
		return nil, err
	}
	return &Workspace{Dir: dir, guard: g}, nil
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
	err := os.WriteFile(w.Path(probeFile), make([]byte, probeSize), 0o600)
	if errors.Is(err, syscall.ENOSPC) {
		return fmt.Errorf("%w (%s: %w)", failure, filepath.Dir(w.Dir), syscall.ENOSPC)
	}
	return failure
}

const probeFile = ".probe"

// Close removes the directory.
func (w *Workspace) Close() {
	_ = os.RemoveAll(w.Dir)
	w.guard.kill()
}
