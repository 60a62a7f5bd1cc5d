package study

import (
	"fmt"
	"strings"

	"github.com/twopath/twopath/internal/records"
)

// RevisionNote warns if some runs were made by today's revision of their method, as the folder
// knows it, and others were not.
func (s *Study) RevisionNote() []string {
	var others []string
	hasCurrent := false
	for _, v := range s.Variants {
		if v.Algorithm == records.CommandAlgorithm || v.Imported() {
			continue
		}
		all := s.RunsOf(v)
		for _, runs := range GroupBy(all, func(run records.Run) string { return run.Revision }) {
			revision := runs[0].Revision
			if revision != "" && revision == v.Revision {
				hasCurrent = true
				continue
			}
			others = append(others, fmt.Sprintf("%d of the %s of %s from %s",
				len(runs), Plural(len(all), "run"), v.Name, records.DescribeRevision(revision)))
		}
	}
	if others == nil || !hasCurrent {
		return nil
	}
	return []string{"Warning: this folder mixes revisions of the methods, whose results or " +
		"timing may differ. Beside the current ones it has " + strings.Join(others, ", ") + "."}
}
