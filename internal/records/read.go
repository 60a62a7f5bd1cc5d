package records

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/twopath/twopath/internal/base/textio"
)

// Results are the contents of a folder.
type Results struct {
	Dir string
	Manifest
	Runs []Run
	// Warnings say what reading passed over.
	Warnings []string
	index    map[Key]int
	dropped  bool
}

// Run finds a run.
func (r *Results) Run(key Key) (Run, bool) {
	if i, ok := r.index[key]; ok {
		return r.Runs[i], true
	}
	return Run{}, false
}

func (r *Results) add(run Run) {
	if r.index == nil {
		r.index = map[Key]int{}
	}
	r.index[run.Key] = len(r.Runs)
	r.Runs = append(r.Runs, run)
}

// Keep drops the runs for which keep is false.
func (r *Results) Keep(keep func(Run) bool) {
	var kept Results
	for _, run := range r.Runs {
		if keep(run) {
			kept.add(run)
		}
	}
	r.dropped = r.dropped || len(kept.Runs) < len(r.Runs)
	r.Runs, r.index = kept.Runs, kept.index
}

// Sort orders the runs by instance, variant and seed.
func (r *Results) Sort() {
	slices.SortFunc(r.Runs, func(a, b Run) int { return a.Compare(b.Key) })
	for i, run := range r.Runs {
		r.index[run.Key] = i
	}
}

// Missing lists the planned runs that have no row.
func (r *Results) Missing() (missing []Key) {
	for _, key := range r.Planned() {
		if _, done := r.index[key]; !done {
			missing = append(missing, key)
		}
	}
	return missing
}

// Read loads a folder, which another program may be writing.
func Read(dir string) (*Results, error) {
	text, err := textio.ReadFile(filepath.Join(dir, manifestFile), maxFileBytes)
	if err != nil {
		return nil, err
	}
	r := &Results{Dir: dir}
	if r.Manifest, err = parseManifest(text); err != nil {
		return nil, err
	}
	if text, err = readAppended(filepath.Join(dir, runsFile)); err != nil {
		return nil, err
	}
	if err := r.parseRuns(text); err != nil {
		return nil, err
	}
	return r, errors.Join(
		r.readPoints(tracesFile, func(run *Run, p Point) { run.Trace = append(run.Trace, p) }),
		r.readPoints(beforeProofFile, func(run *Run, p Point) { run.BeforeProof = &p }),
	)
}

// readAppended takes a missing file for an empty one, and drops the zeros that a power cut leaves
// at a file's end.
func readAppended(path string) (textio.Text, error) {
	data, err := textio.ReadBytes(path, maxFileBytes)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return textio.Text{}, err
	}
	if trimmed := bytes.TrimRight(data, "\x00"); bytes.IndexByte(trimmed, 0) < 0 {
		data = trimmed
	}
	return textio.Decode(path, data)
}

// spellings gives a name as the manifest has it, where an editor has composed its accents otherwise.
func (r *Results) spellings() func(string) string {
	known := map[string]string{}
	add := func(name string) { known[norm.NFC.String(name)], known[norm.NFD.String(name)] = name, name }
	for _, in := range r.Instances {
		add(in.Name)
	}
	for _, v := range r.Variants {
		add(v.Name)
	}
	return func(name string) string { return cmp.Or(known[name], name) }
}

func (r *Results) parseRuns(text textio.Text) error {
	known := map[string]bool{}
	for _, in := range r.Instances {
		known[in.Name] = true
	}
	spelling := r.spellings()
	torn, err := parseRows(text, runColumns, func(run Run) error {
		run.Instance, run.Variant = spelling(run.Instance), spelling(run.Variant)
		_, repeated := r.index[run.Key]
		_, variantKnown := r.Variant(run.Variant)
		switch {
		case repeated:
			return fmt.Errorf("the run %s is repeated; delete one of its rows", run.Key)
		case !known[run.Instance]:
			return fmt.Errorf("instance %.60q is not in the manifest", run.Instance)
		case !variantKnown:
			return fmt.Errorf("variant %.60q is not in the manifest", run.Variant)
		case run.Solved() == (run.Status == Failed || run.Status == NoSolution):
			return fmt.Errorf("the status %s does not fit the cost %q", run.Status, run.Cost)
		}
		r.add(run)
		return nil
	})
	if torn > 0 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("%s:%d: the last line is cut short, so its run counts as missing", runsFile, torn))
	}
	return err
}
