package config

import (
	"path/filepath"
	"slices"
)

// The keys under which a variant lists files. A method or a command that has a parameter of such a
// name keeps it.
const (
	// FilesKey lists what the variant depends on, beyond what its command names.
	FilesKey = "files"
	// OutputsKey lists the files that the command names and writes.
	OutputsKey = "outputs"
)

// File is an entry under one of those keys.
type File struct {
	// Text is the name as it was written.
	Text
	Path string
}

// NameOf gives a file that was found at the entry's path the name that the config would.
func (f File) NameOf(path string) string {
	name, err := filepath.Rel(f.resolve("."), path)
	if err != nil || filepath.IsAbs(f.Value) {
		return path
	}
	return name
}

// IsFileList reports whether a variant's setting lists files, and so is no sweep.
func (v *Variant) IsFileList(key string) bool {
	return (key == FilesKey || key == OutputsKey) && !slices.Contains(v.parameters(), key)
}

// Files returns the list under a key.
func (v *Variant) Files(key string) (files []File) {
	if !v.IsFileList(key) {
		return nil
	}
	setting, _ := v.Setting(key)
	for _, text := range setting.Values {
		files = append(files, File{text, text.resolve(text.Value)})
	}
	return files
}
