package analysis

import (
	"embed"
	"io/fs"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/paper"
)

// The values that Clímaco, Rosseti, Gelabert and Guerine print, and the iterations that we infer
// from them.
//
//go:embed paper/*.csv
var printedFiles embed.FS

// The lowest cost on each instance of the reference runs. `make reference` writes it.
//
//go:embed best-known.csv
var bestKnownFile []byte

// published is what a report sets its results beside.
type published struct {
	paper *paper.Paper
	costs compare.KnownCosts
}

func readPublished() (known published, err error) {
	files, err := fs.Sub(printedFiles, "paper")
	if err != nil {
		return known, err
	}
	known.paper, err = paper.Read(files)
	if err != nil {
		return known, err
	}
	known.costs, err = compare.ReadKnownCosts(bestKnownFile)
	return known, err
}
