package records

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"

	"github.com/gofrs/flock"
)

// Locked is a folder that this program alone may write.
type Locked struct {
	directory
	lock *flock.Flock
}

// Lock makes the folder if it is new. It fails if the folder is sealed, or another program has it.
func Lock(dir string) (*Locked, error) {
	if err := refuseSealed(dir); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	lock := flock.New(filepath.Join(dir, ".lock"))
	isOurs, err := lock.TryLock()
	// Some cluster file systems have no locks, which must not keep experiments off them.
	hasNoLocks := errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.ENOLCK)
	switch {
	case isOurs, hasNoLocks:
		return &Locked{directory(dir), lock}, nil
	case err != nil:
		return nil, err
	}
	return nil, fmt.Errorf("%s is in use: another twopath is writing to it; wait for that one, "+
		"or choose another folder with --out", dir)
}

// Close releases the folder.
func (l *Locked) Close() { _ = l.lock.Close() }
