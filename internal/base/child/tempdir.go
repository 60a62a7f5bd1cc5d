package child

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// otherTempFolders stand in for a TMPDIR that is missing or cannot be written, as on a cluster's
// node that has inherited the login node's.
var otherTempFolders = []string{"/tmp", "/var/tmp", "."}

// TempFolderNotice says where workspaces go, if that is not the system's temporary folder. It fails
// if there is no place for them.
func TempFolderNotice() (string, error) {
	workspace, err := NewWorkspace()
	if err != nil {
		return "", err
	}
	defer workspace.Close()
	if workspace.passedOver == nil {
		return "", nil
	}
	return fmt.Sprintf("%v; temporary files go to %s instead",
		workspace.passedOver, filepath.Dir(workspace.Dir)), nil
}

// NewWorkspace makes the directory, which lasts until Close or the end of this program.
func NewWorkspace() (*Workspace, error) {
	workspace, err := newWorkspaceIn(os.TempDir())
	if err == nil {
		return workspace, nil
	}
	cause := err
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		cause = pathErr.Err
	}
	unusable := fmt.Errorf("the temporary folder %s (TMPDIR) cannot be used: %w",
		os.TempDir(), cause)
	for _, parent := range otherTempFolders {
		if workspace, err := newWorkspaceIn(parent); err == nil {
			workspace.passedOver = unusable
			return workspace, nil
		}
	}
	return nil, unusable
}
