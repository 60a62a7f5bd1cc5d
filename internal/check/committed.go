package check

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/results"
)

// Committed stands for the committed runs of the paper's experiments, which the program holds.
const Committed = "committed"

func unpackCommitted() (dir string, err error) {
	dir, err = os.MkdirTemp("", "twopath-committed-")
	if err != nil {
		return "", err
	}
	if err := os.CopyFS(dir, results.Paper()); err != nil {
		return "", errors.Join(err, os.RemoveAll(dir))
	}
	return dir, nil
}

// Confirmation is one line on whether results confirm the committed ones. It is empty unless one of
// the folders holds one of the paper's experiments. It repeats no run.
func Confirmation(parent string, dirs ...string) (string, error) {
	folders, err := readFolders(dirs...)
	if err != nil {
		return "", err
	}
	folders = report.Filter(folders, func(f *folder) bool {
		_, err := fs.Stat(results.Paper(), f.experiment())
		return err == nil
	})
	if folders == nil {
		return "", nil
	}
	comparisons, claims, err := compareAll(folders, Committed)
	if err != nil {
		return "", err
	}
	differences := len(claims.differences)
	for _, c := range comparisons {
		differences += len(c.differences)
	}
	shared := report.Plural(sharedRuns(comparisons), "run")
	command := "`twopath check " + safe.Argument(parent) + " --against " + Committed + "`"
	switch {
	case differences > 0:
		return fmt.Sprintf("These results do not confirm the committed ones: %s in the %s that they "+
			"share. %s names each.", report.Plural(differences, "difference"), shared, command), nil
	case sharedRuns(comparisons) == 0:
		return "These results share no run with the committed ones, and so cannot confirm them.", nil
	}
	return fmt.Sprintf("These results confirm the committed ones in the %s that they share. "+
		"%s says how.", shared, command), nil
}
