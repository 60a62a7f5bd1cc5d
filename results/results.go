// Package results embeds the committed runs of the paper's experiments, so that a program can hold
// a rerun against them anywhere. The solutions are left out.
package results

import (
	"embed"
	"io/fs"
)

//go:embed reference/paper/*/manifest.json reference/paper/*/*.csv*
var files embed.FS

// Paper has a results folder for each of the paper's experiments.
func Paper() fs.FS {
	// This fails only for a path that is not valid.
	folders, _ := fs.Sub(files, "reference/paper")
	return folders
}
