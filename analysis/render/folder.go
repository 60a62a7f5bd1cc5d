package render

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/google/renameio/v2"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/safe"
)

// Folder is where a report goes.
type Folder struct {
	Dir string
	// IsOwn is true of the results' own place for reports. Any report there is on those results.
	IsOwn bool
	// Inputs are files that must not change.
	Inputs []string
}

// Write saves a report, and destroys nothing. It replaces only what an earlier report on the same
// results wrote, and keeps such a file if someone has edited it. If any other file is in the way,
// it writes nothing.
func (f Folder) Write(r Report) (warnings []string, err error) {
	files, err := r.files()
	if err != nil {
		return nil, err
	}
	page, _ := os.ReadFile(f.path(pageFile))
	earlier := listingOf(page)
	if err := f.checkReplaces(earlier, r); err != nil {
		return nil, fmt.Errorf("no report is made: %w", err)
	}
	edited, err := f.editedAmong(files, earlier)
	if err != nil {
		return nil, fmt.Errorf("no report is made: %w", err)
	}
	for _, name := range edited {
		kept, err := f.setAside(name)
		if err != nil {
			return warnings, err
		}
		warnings = append(warnings, f.path(name)+" had been edited, and is kept as "+kept)
	}
	if left := f.removeStale(earlier, files); left != nil {
		warnings = append(warnings, "left over from an earlier report, and not removed because "+
			"someone has changed them: "+strings.Join(left, ", "))
	}
	return append(warnings, r.latexWarnings()...), f.save(files)
}

func (f Folder) path(name string) string { return filepath.Join(f.Dir, name) }

const otherFolderAdvice = "choose another folder with `twopath report --out`"

func (f Folder) checkReplaces(earlier listing, r Report) error {
	switch {
	case len(earlier.checksums) == 0:
		return nil
	case !f.IsOwn && !earlier.isOn(r.Subject):
		return fmt.Errorf("%s holds a report that is not known to be on these results; delete it, or %s",
			f.Dir, otherFolderAdvice)
	case r.IsPart && !earlier.isPart:
		return fmt.Errorf("%s holds the whole report, whose place one with --at, --width, --targets "+
			"or a narrower choice does not take; %s", f.Dir, otherFolderAdvice)
	}
	return nil
}

// editedAmong returns the files that are to be replaced, and that someone has changed since the
// earlier report wrote them. It fails if it did not write them.
func (f Folder) editedAmong(files contents, earlier listing) (edited []string, err error) {
	var foreign []string
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if err := safe.CheckNotInput(f.path(name), f.Inputs); err != nil {
			return nil, err
		}
		present, err := os.ReadFile(f.path(name))
		written, isListed := earlier.checksums[name]
		switch {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return nil, err
		case bytes.Equal(present, files[name]):
		case !isListed:
			foreign = append(foreign, name)
		case checksum(present) != written:
			edited = append(edited, name)
		}
	}
	if foreign != nil {
		return nil, fmt.Errorf("it would overwrite %s in %s, which no report on these results is known "+
			"to have written; move that away, or %s", someOf(foreign), f.Dir, otherFolderAdvice)
	}
	return edited, nil
}

func someOf(names []string) string {
	const most = 4
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}

// setAside gives a file a name that no report uses, and that no other file has.
func (f Folder) setAside(name string) (kept string, err error) {
	extension := filepath.Ext(name)
	stem := f.path(strings.TrimSuffix(name, extension)) + ".edited"
	kept = stem + extension
	for number := 2; safe.IsFile(kept); number++ {
		kept = fmt.Sprint(stem, "-", number, extension)
	}
	return kept, os.Rename(f.path(name), kept)
}

// removeStale removes the files of the earlier report that today's lacks, and returns those that it
// must leave.
func (f Folder) removeStale(earlier listing, today contents) (left []string) {
	for _, name := range slices.Sorted(maps.Keys(earlier.checksums)) {
		path := f.path(name)
		if _, isReplaced := today[name]; isReplaced {
			continue
		}
		present, err := os.ReadFile(path)
		if err != nil {
			continue
		}
		isAsWritten := checksum(present) == earlier.checksums[name]
		if !isAsWritten || safe.CheckNotInput(path, f.Inputs) != nil || os.Remove(path) != nil {
			left = append(left, path)
		}
	}
	return left
}

// save writes each file whole or not at all. The page goes first, because it lists the others for
// the next report.
func (f Folder) save(files contents) error {
	isOther := func(name string) bool { return name != pageFile }
	others := lists.Filter(slices.Sorted(maps.Keys(files)), isOther)
	for _, name := range append([]string{pageFile}, others...) {
		dir := filepath.Dir(f.path(name))
		if err := os.MkdirAll(dir, 0o777); err != nil {
			return err
		}
		err := renameio.WriteFile(f.path(name), files[name], 0o666, renameio.WithTempDir(dir))
		if err != nil {
			return err
		}
	}
	return nil
}
