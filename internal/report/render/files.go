package render

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"sync"

	"github.com/google/renameio/v2"
	"golang.org/x/sync/errgroup"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/chart"
)

// Write saves each table and figure in all its formats, and report.html with all of them. The
// manifests say where the results came from.
func Write(dir string, sources []records.Manifest, sections []Section) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	files := &folder{dir: dir}
	files.SetLimit(runtime.GOMAXPROCS(0))
	svgs := map[*chart.Figure]content{}
	for _, s := range sections {
		for _, t := range s.Tables {
			files.save(t.Name+".csv", text(t.CSV()))
			files.save(t.Name+".md", text(t.Markdown()))
			files.save(t.Name+".tex", text(t.LaTeX()))
		}
		for _, f := range s.Figures {
			for _, format := range chart.Formats {
				image := sync.OnceValues(func() ([]byte, error) { return f.Render(format) })
				files.save(f.Name+"."+format, image)
				if format == "svg" {
					svgs[f] = image
				}
			}
		}
	}
	files.save("report.html", func() ([]byte, error) { return page(sources, sections, svgs) })
	return files.Wait()
}

// content makes the bytes of a file.
type content func() ([]byte, error)

func text(s string) content {
	return func() ([]byte, error) { return []byte(s), nil }
}

// folder makes and writes several files at a time.
type folder struct {
	errgroup.Group
	dir string
}

func (f *folder) save(name string, produce content) {
	f.Go(func() error {
		data, err := produce()
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		path := filepath.Join(f.dir, name)
		return renameio.WriteFile(path, data, 0o666, renameio.WithTempDir(f.dir))
	})
}
