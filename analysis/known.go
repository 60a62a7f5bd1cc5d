package analysis

import (
	_ "embed"
	"path/filepath"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// The lowest cost on each instance of the reference runs. `make reference` writes it.
//
//go:embed best-known.csv
var bestKnownFile []byte

// knownCosts panics on a fault, since the file is part of the program.
func knownCosts() compare.KnownCosts {
	costs, err := compare.ReadKnownCosts(bestKnownFile)
	if err != nil {
		panic(err)
	}
	return costs
}

// neighbours returns the readable folders in a study's parent folder, with all of its own. It never
// mixes a reference run with a user's.
func neighbours(s *study.Study) (studies []*study.Study) {
	dirs, _ := records.Folders(filepath.Join(s.Whole.Dir, ".."))
	for _, dir := range dirs {
		results, err := records.Read(dir)
		if err == nil && results.Sealed == s.Whole.Sealed {
			studies = append(studies, study.New(results))
		}
	}
	return studies
}
