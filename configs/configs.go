// Package configs holds the experiments that ship with twopath, such as table3, so that the program
// can run them outside a checkout. Each is a YAML file that you can copy and change.
package configs

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed *.yaml
var files embed.FS

// Names lists the configs that `twopath run NAME` knows.
func Names() []string {
	names, _ := fs.Glob(files, "*.yaml")
	for i := range names {
		names[i] = strings.TrimSuffix(names[i], ".yaml")
	}
	return names
}

// Read returns a config's YAML.
func Read(name string) ([]byte, error) { return files.ReadFile(name + ".yaml") }
