package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/internal/base/interrupt"
	"github.com/twopath/twopath/internal/base/safe"
)

// prepareOutputs makes the folders of files that are yet to be written. It fails before the search,
// so that no result is lost and no input overwritten. An empty path is no file.
func prepareOutputs(inputs []string, paths ...string) error {
	paths = slices.DeleteFunc(paths, func(path string) bool { return path == "" })
	for i, path := range paths {
		if err := safe.CheckNotInput(path, inputs); err != nil {
			return misuse{err}
		}
		isSame := func(other string) bool { return samePlace(path, other) }
		if slices.ContainsFunc(paths[:i], isSame) {
			return misuse{fmt.Errorf("%s is named for two outputs", path)}
		}
		if existing, err := os.Stat(path); err == nil && existing.IsDir() {
			return fmt.Errorf("%s is a folder, not a file", path)
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
	}
	return nil
}

// samePlace also compares files that do not exist yet.
func samePlace(a, b string) bool {
	sameName := filepath.Base(a) == filepath.Base(b)
	return safe.SameFile(a, b) || (sameName && safe.SameFile(filepath.Dir(a), filepath.Dir(b)))
}

// writeLarge writes a file whole or not at all, and gives up when the context ends.
func writeLarge(ctx context.Context, path string, content func(io.Writer) error) error {
	return safe.Write(path, func(w io.Writer) error { return content(interruptibleWriter{ctx, w}) })
}

type interruptibleWriter struct {
	ctx context.Context
	io.Writer
}

func (w interruptibleWriter) Write(data []byte) (int, error) {
	if w.ctx.Err() != nil {
		return 0, interrupt.Err
	}
	return w.Writer.Write(data)
}
