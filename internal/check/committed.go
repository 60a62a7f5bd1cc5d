package check

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/results"
)

// Committed stands for the committed runs of the paper's experiments, which the program holds.
const Committed = "committed"

func (f *folder) hasCommittedRun() bool {
	committed, _ := fs.Glob(results.Paper(), "*")
	return slices.Contains(committed, f.experiment())
}

// unpackCommitted has the experiments of some folders, since each takes a while to read. If it has
// none of those, it has all of its own.
func unpackCommitted(folders []*folder) (dir string, err error) {
	names := lists.Collect(lists.Filter(folders, (*folder).hasCommittedRun), (*folder).experiment)
	if len(names) == 0 {
		names = []string{"."}
	}
	dir, err = os.MkdirTemp("", "twopath-committed-")
	if err != nil {
		return "", err
	}
	for _, name := range lists.SortedSet(names) {
		// This fails only for a path that is not valid.
		files, _ := fs.Sub(results.Paper(), name)
		if err := os.CopyFS(filepath.Join(dir, name), files); err != nil {
			return "", errors.Join(err, os.RemoveAll(dir))
		}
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
	folders = lists.Filter(folders, (*folder).hasCommittedRun)
	if folders == nil {
		return "", nil
	}
	compared, err := against(folders, Committed)
	if err != nil {
		return "", err
	}
	for _, f := range folders {
		f.checkFiles(&compared.whole)
	}
	command := "`twopath check " + safe.Argument(parent) + " --against " + Committed + "`"
	return compared.inOneLine() + " " + command + " says more.", nil
}

func (all crossChecks) inOneLine() string {
	shared, agreed, confirmsAContender := 0, 0, false
	for _, v := range all.variants() {
		shared += v.shared
		agreed += v.agreed.total
		confirmsAContender = confirmsAContender || v.agreed.total > 0 && !v.Once()
	}
	found := all.findings()
	runs := "the " + study.Plural(shared, "run") + " that they share"
	var words string
	switch differences := count(found, different); {
	case differences > 0:
		words = "do not confirm the committed ones: " + study.Plural(differences, "difference")
	case shared == 0:
		words = "share no run with the committed ones, and so cannot confirm them"
	case count(found, unshared) > 0 || !confirmsAContender:
		words = "do not confirm the committed ones: too little could be compared"
	case agreed < shared:
		words = fmt.Sprintf("confirm the committed ones in %d of %s", agreed, runs)
	default:
		words = "confirm the committed ones in " + runs
	}
	families := lists.GroupBy(all.variants(), func(v *ledger) string { return v.Family })
	return "These results " + words + " (" + strings.Join(lists.Collect(families, counts), "; ") + ")."
}

// counts sums up the variants of one family.
func counts(family []*ledger) string {
	var agreed, differed, leftOut int
	for _, v := range family {
		agreed += v.agreed.total
		differed += v.differed.total
		leftOut += v.leftOut.total
	}
	var parts []string
	add := func(runs int, word string) {
		if runs > 0 {
			parts = append(parts, fmt.Sprint(runs, " ", word))
		}
	}
	add(agreed, "confirmed")
	add(differed, "different")
	add(leftOut, "not compared")
	return family[0].Family + ": " + strings.Join(parts, ", ")
}
