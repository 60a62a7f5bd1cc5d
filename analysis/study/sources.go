package study

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
)

// Source is a results folder, or a plain table of results from elsewhere.
type Source struct {
	*records.Results
	Path string
	// Label is the last part of the path, or as much of it as tells the source from the others.
	Label string
}

// ReadSources loads files, results folders, and the results folders directly inside other folders.
func ReadSources(paths []string) (sources []Source, err error) {
	for _, path := range paths {
		found, err := sourcesAt(path)
		if err != nil {
			return nil, err
		}
		sources = append(sources, found...)
	}
	for i, source := range sources {
		isSame := func(other Source) bool { return safe.SameFile(other.Path, source.Path) }
		if slices.ContainsFunc(sources[:i], isSame) {
			return nil, fmt.Errorf("%s is given twice", source.Path)
		}
		sources[i].Label = labelAmong(source, sources)
	}
	return sources, nil
}

func sourcesAt(path string) (sources []Source, err error) {
	if safe.IsFile(path) {
		results, err := records.Import(path)
		return []Source{{Results: results, Path: path}}, err
	}
	folders, err := records.Folders(path)
	if err != nil {
		return nil, err
	}
	for _, folder := range folders {
		results, err := records.Read(folder)
		if err != nil {
			return nil, err
		}
		sources = append(sources, Source{Results: results, Path: folder})
	}
	return sources, nil
}

func labelAmong(source Source, all []Source) string {
	for parts := 1; ; parts++ {
		label := lastParts(source.Path, parts)
		endsAlike := func(other Source) bool { return lastParts(other.Path, parts) == label }
		isWhole := label == lastParts(source.Path, parts+1)
		if lists.Count(all, endsAlike) == 1 || isWhole {
			return label
		}
	}
}

func lastParts(path string, count int) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	parts := strings.Split(path, string(filepath.Separator))
	return strings.Join(parts[max(0, len(parts)-count):], "/")
}

// IsCombined is true of a study of more than one results folder, or of a plain table.
func (s *Study) IsCombined() bool {
	return len(s.Sources) > 1 || slices.ContainsFunc(s.Variants, Variant.Imported)
}
