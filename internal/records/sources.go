package records

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
)

// ShardsFolder is the folder, inside an experiment's, that holds its shards by default.
const ShardsFolder = "shards"

// Merger is some results folders, and the one that they are merged into.
type Merger struct {
	Sources []string
	Out     string
}

// part is a results folder that was found at or below one that the user named.
type part struct {
	dir, below string
	manifest   Manifest
}

// folderName is that of the part's experiment in a list of experiments.
func (p part) folderName() string { return safe.FileName(p.manifest.Name) }

// foundUnderItsName is true if the user named the folder of a whole list, not of one experiment.
func (p part) foundUnderItsName() bool {
	steps, _ := filepath.Rel(p.below, p.dir)
	return slices.Contains(strings.Split(steps, string(filepath.Separator)), p.folderName())
}

// PlanMergers finds the results at or below some folders. Normally they all go into out. The parts
// of a list of experiments go into a folder for each experiment inside out, as in an unsplit run.
func PlanMergers(sources []string, out string) ([]Merger, error) {
	parts, err := findParts(sources)
	if err != nil {
		return nil, err
	}
	isList := !IsFolder(out) && formList(parts)
	var mergers []Merger
	for _, p := range parts {
		destination := out
		if isList {
			destination = filepath.Join(out, p.folderName())
		}
		at := slices.IndexFunc(mergers, func(m Merger) bool { return m.Out == destination })
		if at < 0 {
			at = len(mergers)
			mergers = append(mergers, Merger{Out: destination})
		}
		mergers[at].add(p.dir)
	}
	return mergers, nil
}

// add takes a source once. The destination itself stands for its own shards.
func (m *Merger) add(dir string) {
	dirs, _ := Folders(filepath.Join(dir, ShardsFolder))
	if dirs == nil || !safe.SameFile(dir, m.Out) {
		dirs = []string{dir}
	}
	for _, dir := range dirs {
		isDir := func(old string) bool { return safe.SameFile(old, dir) }
		if !slices.ContainsFunc(m.Sources, isDir) {
			m.Sources = append(m.Sources, dir)
		}
	}
}

func findParts(sources []string) (parts []part, err error) {
	for _, source := range sources {
		dirs, err := FoldersBelow(source)
		if err != nil {
			return nil, err
		}
		for _, dir := range dirs {
			manifest, err := readManifest(dir)
			if err != nil {
				return nil, err
			}
			parts = append(parts, part{dir: dir, below: source, manifest: manifest})
		}
	}
	return parts, nil
}

// FoldersBelow finds the results folders at or below dir, and fails if there are none.
func FoldersBelow(dir string) ([]string, error) {
	// The default place of a list's shard, PART/NAME/shards/1-of-2, is the deepest.
	const mostLevels = 4
	if _, err := os.Stat(dir); err != nil {
		return nil, err
	}
	dirs := foldersBelow(dir, mostLevels)
	if dirs == nil {
		return nil, fmt.Errorf("%s: no results: there is no %s in it or below it", dir, manifestFile)
	}
	return dirs, nil
}

// foldersBelow does not look inside a results folder.
func foldersBelow(dir string, levels int) (found []string) {
	if IsFolder(dir) {
		return []string{dir}
	}
	if levels == 0 {
		return nil
	}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		found = append(found, foldersBelow(filepath.Join(dir, entry.Name()), levels-1)...)
	}
	return found
}

// formList tells the parts of a list of experiments from those of one experiment. The first
// release did not mark the former, so for its folders this goes by their names alone.
func formList(parts []part) bool {
	names := map[string]bool{}
	allMarked := true
	allUnderTheirNames := true
	for _, p := range parts {
		names[p.manifest.Name] = true
		allMarked = allMarked && p.manifest.InList
		allUnderTheirNames = allUnderTheirNames && p.foundUnderItsName()
	}
	hasSeveral := len(names) > 1
	if allMarked {
		return hasSeveral || allUnderTheirNames
	}
	someWereSplit := len(names) < len(parts)
	return hasSeveral && someWereSplit && allUnderTheirNames
}
