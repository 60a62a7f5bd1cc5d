package experiments

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/internal/base/safe"
)

// A results folder keeps the config that made it, with every flag worked in. The latest is
// config.yaml. Where that does not plan all the folder's runs, the others are config-1.yaml and so
// on.

const keptFile = "config.yaml"

// keptHeading tells our files from a user's own.
var keptHeading = []byte("# The config that made these results. twopath writes this file, so " +
	"change only a copy.\n")

// Archive is a folder that keeps configs.
type Archive struct {
	Dir string
	// Inputs are files that must not change.
	Inputs []string
}

// Keep stores a config. If that plans all the folder's runs, it replaces the one
// before it.
func (a Archive) Keep(spec Spec, plansAll bool) error {
	text, err := spec.Format(a.Dir)
	if err != nil {
		return err
	}
	text = slices.Concat(keptHeading, text)
	path := filepath.Join(a.Dir, keptFile)
	earlier, err := os.ReadFile(path)
	isUsersOwn := !bytes.HasPrefix(earlier, keptHeading) || safe.CheckNotInput(path, a.Inputs) != nil
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case bytes.Equal(earlier, text):
		return nil
	case isUsersOwn:
		return a.keepNumbered(text)
	case !plansAll:
		if err := a.keepNumbered(earlier); err != nil {
			return err
		}
	}
	return safe.WriteFile(path, text)
}

func (a Archive) keepNumbered(text []byte) error {
	for number := 1; ; number++ {
		path := a.numbered(number)
		stored, err := os.ReadFile(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return safe.WriteFile(path, text)
		case err != nil, bytes.Equal(stored, text):
			return err
		}
	}
}

func (a Archive) numbered(number int) string {
	return filepath.Join(a.Dir, fmt.Sprintf("config-%d.yaml", number))
}

// KeepThoseOf stores the configs that another folder keeps, with paths that lead from this one.
func (a Archive) KeepThoseOf(other Archive) error {
	var paths []string
	for number := 1; safe.IsFile(other.numbered(number)); number++ {
		paths = append(paths, other.numbered(number))
	}
	for _, path := range append(paths, filepath.Join(other.Dir, keptFile)) {
		if text, _ := os.ReadFile(path); !bytes.HasPrefix(text, keptHeading) {
			continue
		}
		spec, err := ReadSpec(path, Overrides{})
		if err != nil {
			return err
		}
		if err := a.Keep(spec, false); err != nil {
			return err
		}
	}
	return nil
}
