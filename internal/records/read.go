package records

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/textio"
)

// Read loads a folder of any release, which another program may be writing. Every run comes with
// its work, counted or estimated.
func Read(dir string) (*Results, error) {
	r, err := readAsStored(dir)
	if err == nil {
		r.estimateWork()
	}
	return r, err
}

// ReadUnchecked is Read for whoever holds the costs against the solutions, and wants to see every
// row that fails.
func ReadUnchecked(dir string) (*Results, error) {
	r, err := read(dir, true)
	if err == nil {
		r.estimateWork()
	}
	return r, err
}

// ReadIfAny returns the results to which runs are to be added. They are empty if there is no such
// folder yet.
func ReadIfAny(dir string) (*Results, error) {
	if IsFolder(dir) {
		return readAsStored(dir)
	}
	files := lists.Collect(tables, func(t table) string { return t.name })
	for _, file := range append(files, sealedTracesFile) {
		if exists(filepath.Join(dir, file)) {
			return nil, fmt.Errorf("%s has a %s but no %s, so that file cannot be identified and "+
				"would be overwritten; choose another folder with --out", dir, file, manifestFile)
		}
	}
	return &Results{Dir: dir}, nil
}

// readAsStored is for whoever writes the runs again, which must not store an estimate of their work.
func readAsStored(dir string) (*Results, error) { return read(dir, false) }

func read(dir string, takesAnyCost bool) (*Results, error) {
	manifest, err := readManifest(dir)
	if err != nil {
		return nil, err
	}
	r := newReader(&Results{Dir: dir, Manifest: manifest})
	r.takesAnyCost = takesAnyCost
	text, err := readAppended(filepath.Join(dir, runsFile))
	if err != nil {
		return nil, err
	}
	if err := r.parseRuns(text); err != nil {
		return nil, err
	}
	r.assignRevisions()
	r.upgradeManifest()
	err = errors.Join(
		r.readPoints(tracesFile, (*Run).AddToTrace),
		r.readPoints(beforeProofFile, func(run *Run, p Point) { run.BeforeProof = &p }),
		r.readPoints(traceEndsFile, (*Run).endTraceAt),
		r.readBeside(measurementsFile, measurementColumns, (*Run).addMeasurement),
	)
	r.warnOfOtherCosts()
	return r.Results, err
}

// readAppended takes a missing file for an empty one, and drops the zeros that a power cut leaves
// at a file's end.
func readAppended(path string) (textio.Text, error) {
	data, err := textio.ReadBytes(path, maxFileBytes)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return textio.Text{}, err
	}
	// Zeros elsewhere are part of a wide encoding, and then so are those at the end.
	if trimmed := bytes.TrimRight(data, "\x00"); bytes.IndexByte(trimmed, 0) < 0 {
		data = trimmed
	}
	// A crash may also have torn the last line within a character.
	lastLine := bytes.LastIndexByte(data, '\n') + 1
	if utf8.Valid(data[:lastLine]) {
		data = append(data[:lastLine], bytes.ToValidUTF8(data[lastLine:], nil)...)
	}
	return textio.Decode(path, data)
}

// reader fills results that have their manifest.
type reader struct {
	*Results
	// spellings gives a name as the manifest has it, where an editor has composed its accents
	// otherwise.
	spellings  map[string]string
	isInstance map[string]bool
	// takesAnyCost is true if a row need not agree with its solution's file.
	takesAnyCost bool
}

func newReader(results *Results) reader {
	r := reader{Results: results, spellings: map[string]string{}, isInstance: map[string]bool{}}
	addSpellings := func(name string) {
		r.spellings[norm.NFC.String(name)] = name
		r.spellings[norm.NFD.String(name)] = name
	}
	for _, in := range r.Instances {
		addSpellings(in.Name)
		r.isInstance[in.Name] = true
	}
	for _, v := range r.Variants {
		addSpellings(v.Name)
	}
	return r
}

func (r reader) respell(key Key) Key {
	key.Instance = cmp.Or(r.spellings[key.Instance], key.Instance)
	key.Variant = cmp.Or(r.spellings[key.Variant], key.Variant)
	return key
}

func (r reader) parseRuns(text textio.Text) error {
	torn, err := parseRows(text, runColumns, r.addRow)
	if torn > 0 {
		r.Warnings = append(r.Warnings, fmt.Sprintf(
			"%s:%d: the last line is cut short, so its run counts as missing", runsFile, torn))
	}
	return err
}

func (r reader) addRow(run Run) error {
	run.Key = r.respell(run.Key)
	_, repeated := r.index[run.Key]
	v, isVariant := r.Variant(run.Variant)
	run.OnWorkClock = v.OnWorkClock
	needsCost := run.Status != Failed && run.Status != NoSolution
	switch {
	case repeated:
		return fmt.Errorf("the run %s is repeated; delete one of its rows", run.Key)
	case !r.isInstance[run.Instance]:
		return fmt.Errorf("instance %.60q is not in the manifest", run.Instance)
	case !isVariant:
		return fmt.Errorf("variant %.60q is not in the manifest", run.Variant)
	case run.Solved() != needsCost:
		return fmt.Errorf("the status %s does not fit the cost %q", run.Status, run.Cost)
	}
	r.add(run)
	if r.takesAnyCost {
		return nil
	}
	return r.checkCost(run)
}
