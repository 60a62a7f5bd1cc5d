package analysis

import (
	"embed"
	"io/fs"

	"github.com/twopath/twopath/internal/report/compare"
	"github.com/twopath/twopath/internal/report/paper"
)

// The tables of Clímaco, Rosseti, Gelabert and Guerine, as printed.
//
//go:embed paper/*.csv
var printedFiles embed.FS

// The lowest cost on each instance of the reference runs. `make reference` writes it.
//
//go:embed best-known.csv
var bestKnownFile []byte

// knowledge is what a report sets its results beside.
type knowledge struct {
	paper *paper.Paper
	costs compare.KnownCosts
}

func readKnowledge() (k knowledge, err error) {
	files, err := fs.Sub(printedFiles, "paper")
	if err != nil {
		return k, err
	}
	k.paper, err = paper.Read(files)
	if err != nil {
		return k, err
	}
	k.costs, err = compare.ReadKnownCosts(bestKnownFile)
	return k, err
}
