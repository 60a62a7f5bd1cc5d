package records

import (
	"fmt"
	"os"
	"path/filepath"
)

// IsFolder reports whether dir holds results.
func IsFolder(dir string) bool { return exists(filepath.Join(dir, manifestFile)) }

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// Folders returns dir if it holds results, or else the folders directly in it that do.
func Folders(dir string) ([]string, error) {
	if IsFolder(dir) {
		return []string{dir}, nil
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var found []string
	for _, entry := range entries {
		if inner := filepath.Join(dir, entry.Name()); IsFolder(inner) {
			found = append(found, inner)
		}
	}
	if found == nil {
		return nil, fmt.Errorf("%s: no results: there is no %s in it or in a folder directly "+
			"below it", dir, manifestFile)
	}
	return found, nil
}

// CheckWritable refuses a reference run, and any new folder inside or beside one.
func CheckWritable(dir string) error {
	folders, _ := Folders(dir)
	parent := filepath.Dir(dir)
	if filepath.Base(parent) == "reference" || IsFolder(parent) {
		around, _ := Folders(parent)
		folders = append(folders, around...)
	}
	return refuseSealed(folders...)
}

func refuseSealed(folders ...string) error {
	for _, folder := range folders {
		if isSealed(folder) {
			return fmt.Errorf("%s holds a reference run, which is never changed; choose another "+
				"folder with --out", folder)
		}
	}
	return nil
}

// isSealed is false of a manifest that cannot be read, which Read reports.
func isSealed(folder string) bool {
	m, err := readManifest(folder)
	return err == nil && m.Sealed
}
