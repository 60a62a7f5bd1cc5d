package analysis

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// Place says how a report's folder was chosen, and so what the report may replace there.
type Place int

const (
	// Chosen is a folder that a user has named. A report replaces only an earlier one on the same
	// results there.
	Chosen Place = iota
	// Usual is such a folder that nobody has named. A report that is not the whole one goes beside
	// it, into a folder such as report-at-50ms.
	Usual
	// Own is a usual folder that belongs to the results, so that any report there is on them.
	Own
)

// departures returns a word for each way in which a report is not the whole one.
func (o Options) departures(stored, studies []*study.Study) (words []string) {
	if len(studies) < len(stored) || slices.ContainsFunc(studies, (*study.Study).IsPart) {
		words = append(words, "part")
	}
	if o.At > 0 {
		words = append(words, "at-"+strings.ReplaceAll(o.At.String(), "µ", "u"))
	}
	if o.Targets != nil && slices.ContainsFunc(stored, (*study.Study).StopsAtTargets) {
		words = append(words, "targets")
	}
	if o.WidthMillimetres > 0 {
		words = append(words, fmt.Sprintf("%.0fmm", o.WidthMillimetres))
	}
	return words
}

func (o Options) folder(departures []string) render.Folder {
	folder := render.Folder{Dir: o.Out, IsOwn: o.Place == Own, Inputs: o.Inputs}
	if o.Place != Chosen {
		folder.Dir = strings.Join(append([]string{filepath.Clean(o.Out)}, departures...), "-")
	}
	return folder
}

// subjectOf returns two marks, by either of which a later report knows that it is on the same
// results. The first stays while the same folders and files grow or change. The second is that of
// the same experiment, if it is made anew.
func subjectOf(stored []*study.Study) []string {
	origin, recipe := sha256.New(), sha256.New()
	for _, s := range stored {
		for _, source := range s.Sources {
			first := records.Invocation{Args: []string{source.Path}}
			if len(source.Invocations) > 0 {
				first = source.Invocations[0]
			}
			fmt.Fprintln(origin, first.Started, first.Args)
			fmt.Fprintln(recipe, first.Args)
		}
		for _, v := range s.Variants {
			fmt.Fprintln(recipe, v.Name, v.Algorithm, v.Command, v.Settings)
		}
		for _, in := range s.Instances {
			fmt.Fprintln(recipe, in.Name, in.SHA256)
		}
	}
	return []string{fmt.Sprintf("%.8x", origin.Sum(nil)), fmt.Sprintf("%.8x", recipe.Sum(nil))}
}
