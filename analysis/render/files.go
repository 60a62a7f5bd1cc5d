package render

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"github.com/google/renameio/v2"
	"golang.org/x/sync/errgroup"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/render/table"
	"github.com/twopath/twopath/internal/base/safe"
)

// Folder is where a report goes.
type Folder struct {
	Dir string
	// Inputs are files that must not change.
	Inputs []string
}

// Write saves each table and figure in all its formats, and report.html with all of them.
//
// It removes the files of an earlier report that this one lacks, and returns those of them that it
// had to leave because someone has changed them.
func (f Folder) Write(r Report) (left []string, err error) {
	files, err := makeFiles(r)
	if err != nil {
		return nil, err
	}
	files[pageFile], err = page(r, files)
	if err != nil {
		return nil, err
	}
	for name := range files {
		if err := safe.CheckNotInput(f.path(name), f.Inputs); err != nil {
			return nil, fmt.Errorf("no report is made: %w", err)
		}
	}
	if err := os.MkdirAll(f.Dir, 0o777); err != nil {
		return nil, err
	}
	left = f.removeEarlierReport(files)
	// The page goes first, because it lists the others for the next report.
	names := append([]string{pageFile}, files.besidePage()...)
	for _, name := range names {
		err := renameio.WriteFile(f.path(name), files[name], 0o666, renameio.WithTempDir(f.Dir))
		if err != nil {
			return left, err
		}
	}
	return left, nil
}

func (f Folder) path(name string) string { return filepath.Join(f.Dir, name) }

// contents has the bytes of each file, by its name.
type contents map[string][]byte

func (c contents) besidePage() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(c)), func(name string) bool {
		return name == pageFile
	})
}

func makeFiles(r Report) (contents, error) {
	files := contents{}
	var figures []*chart.Figure
	for _, s := range r.Sections {
		for _, t := range s.in(table.Files).Tables {
			files[t.Name+".csv"] = []byte(t.CSV())
			files[t.Name+".md"] = []byte(t.Markdown())
			for name, source := range t.LaTeXFiles(r.Document) {
				files[name] = []byte(source)
			}
		}
		figures = append(figures, s.Figures...)
	}
	if width := vg.Length(r.Document.Millimetres) * vg.Millimeter; width > 0 {
		for _, figure := range figures {
			figure.FitTo(width)
		}
	}
	return files, files.draw(figures)
}

// draw renders several images at a time.
func (c contents) draw(figures []*chart.Figure) error {
	var painters errgroup.Group
	var mutex sync.Mutex
	painters.SetLimit(runtime.GOMAXPROCS(0))
	for _, figure := range figures {
		for _, format := range chart.Formats {
			name := figure.Name + "." + format
			painters.Go(func() error {
				image, err := figure.Render(format)
				if err != nil {
					return fmt.Errorf("%s: %w", name, err)
				}
				mutex.Lock()
				defer mutex.Unlock()
				c[name] = image
				return nil
			})
		}
	}
	return painters.Wait()
}
