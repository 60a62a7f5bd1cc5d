package safe

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/google/renameio/v2"
)

// WriteFile leaves either the whole new file or the old one.
func WriteFile(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Write is WriteFile for content that is too large to hold. A link stays a link, and a file keeps
// its permissions. What cannot be replaced, such as a pipe or /dev/stdout, is written to directly.
func Write(path string, content func(io.Writer) error) error {
	write := replace
	if !isReplaceable(path) {
		write = overwrite
	}
	err := write(path, content)
	// The error may name the draft, which would mean nothing to the user.
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", path, failure.Err)
	}
	return err
}

func isReplaceable(path string) bool {
	info, err := os.Stat(path)
	if err != nil {
		return true
	}
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if its, err := stream.Stat(); err == nil && os.SameFile(info, its) {
			return false
		}
	}
	return info.Mode().IsRegular()
}

func replace(path string, content func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	draft, err := renameio.NewPendingFile(path, renameio.WithTempDir(filepath.Dir(path)),
		renameio.WithPermissions(0o666), renameio.WithExistingPermissions())
	if err != nil {
		return err
	}
	err = content(draft)
	if err == nil {
		err = draft.CloseAtomicallyReplace()
	}
	return errors.Join(err, draft.Cleanup())
}

func overwrite(path string, content func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	return errors.Join(content(file), file.Close())
}
