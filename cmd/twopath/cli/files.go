package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"

	"github.com/google/renameio/v2"

	"github.com/twopath/twopath/solver/problem"
)

func loadInstance(log io.Writer, instance, demands string) (*problem.Instance, error) {
	in, err := problem.Load(instance, demands)
	if err != nil {
		return nil, err
	}
	// Reading a large file leaves more garbage than the search needs memory.
	debug.FreeOSMemory()
	for _, warning := range in.Warnings() {
		fmt.Fprintln(log, "warning:", warning)
	}
	return in, nil
}

// prepareOutput makes the folder of a file that is yet to be written. It fails before the search,
// so that no result is lost and no input overwritten.
func prepareOutput(path string, inputs ...string) error {
	if path == "" {
		return nil
	}
	for _, input := range inputs {
		if isSameFile(path, input) {
			return misuse{fmt.Errorf("%s is an input, and would be overwritten", path)}
		}
	}
	if existing, err := os.Stat(path); err == nil && existing.IsDir() {
		return fmt.Errorf("%s is a folder, not a file", path)
	}
	return os.MkdirAll(filepath.Dir(path), 0o777)
}

func isSameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// writeAtomically leaves either the whole new file or the old one.
func writeAtomically(path string, content func(io.Writer) error) error {
	file, err := renameio.NewPendingFile(path,
		renameio.WithTempDir(filepath.Dir(path)), renameio.WithPermissions(0o666))
	if err != nil {
		return err
	}
	err = content(file)
	if err == nil {
		err = file.CloseAtomicallyReplace()
	}
	return errors.Join(err, file.Cleanup())
}
