package problem

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/internal/base/option"
	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/solver/internal/netfile"
)

// Source says where an instance is, and settles what its files leave open. docs/formats.md has the
// formats. Only Network is required.
type Source struct {
	// Network is a file or, where no such file exists, the name of a generated instance.
	Network string
	// Demands is a file or [AllPairs]. Without it they are in the network's file, or beside it.
	Demands string
	// Format is "edges", "matrix" or "sites", and settles what a table is that may be several.
	Format string
	// Top keeps only so many demands: those with the greatest volume over both directions.
	Top int
	// Complete offers each connected pair as an edge, at its shortest distance over the file's
	// links.
	Complete bool
	// Asymmetric is "min" or "max", and settles a link that the file has at several costs.
	Asymmetric string
	// CostColumn is the name of the column that has the cost, or its number from 1.
	CostColumn string
	// Zeros is "free" or "absent", and says whether a cost of zero is an edge.
	Zeros string
}

// AllPairs makes every pair of nodes a demand.
const AllPairs = "all"

// Check finds the faults that need no file.
func (s Source) Check() error {
	switch {
	case s.Format != "" && !slices.Contains(netfile.Formats, s.Format):
		return fmt.Errorf("format is edges, matrix or sites, not %.40q", s.Format)
	case s.Top < 0:
		return errors.New("top must be at least 1")
	case !slices.Contains([]string{"", "min", "max"}, s.Asymmetric):
		return fmt.Errorf("asymmetric is min or max, not %.40q", s.Asymmetric)
	case !slices.Contains([]string{"", netfile.ZerosFree, netfile.ZerosAbsent}, s.Zeros):
		return fmt.Errorf("zeros is free or absent, not %.40q", s.Zeros)
	}
	return nil
}

// Load reads or generates the instance.
func (s Source) Load() (*Instance, error) { return s.load(option.AsFlag) }

// LoadForConfig is Load, but its errors and warnings name the keys of a config, and not the flags of
// `twopath solve`.
func (s Source) LoadForConfig() (*Instance, error) { return s.load(option.AsKey) }

func (s Source) load(spelling option.Spelling) (*Instance, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	if !isFile(s.Network) && generatedName().MatchString(s.Network) {
		if s != (Source{Network: s.Network}) {
			return nil, errors.New(s.Network + ": a generated instance has its own demands and " +
				"costs; write its files with `twopath generate` to change them")
		}
		return Generate(s.Network)
	}
	text, err := readFile(s.Network)
	if errors.Is(err, fs.ErrNotExist) && filepath.Ext(s.Network) == "" {
		// This may be a misspelt name, and Generate's error says what a name looks like.
		return Generate(s.Network)
	}
	if err != nil {
		return nil, err
	}
	return s.parse(text, readFile, spelling)
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// fileReader gets the files other than the network's own.
type fileReader func(path string) (textio.Text, error)

func readFile(path string) (textio.Text, error) { return textio.ReadFile(path, maxFileBytes) }

func (s Source) parse(text textio.Text, read fileReader, spelling option.Spelling) (*Instance, error) {
	network, err := netfile.Read(text, netfile.Options{
		Format:          s.Format,
		MayBeAsymmetric: s.Asymmetric != "",
		CostColumn:      s.CostColumn,
		Zeros:           s.Zeros,
		SkipDemands:     s.Demands != "",
		Complete:        s.Complete,
		Spelling:        spelling,
	})
	if err != nil {
		return nil, err
	}
	b := newBuilder(nameOfFile(text.File), network, s)
	b.spelling = spelling
	b.files = []string{text.File}
	b.readPlacesBeside(read)
	// A refusal over a limit comes before the costs of all pairs are worked out.
	if err := b.checkAllPairs(); err != nil {
		return nil, err
	}
	if err := b.addEdges(); err != nil {
		return nil, err
	}
	demands, err := b.findDemands(read)
	if err != nil {
		return nil, err
	}
	return b.finish(demands)
}

// findDemands takes those that the source names, or the network's own, or the file beside it.
func (b *builder) findDemands(read fileReader) (*netfile.Demands, error) {
	if b.takesAllPairs() {
		return b.allPairs(), nil
	}
	if b.network.Demands != nil {
		return b.network.Demands, nil
	}
	path := b.source.Demands
	if path == "" {
		path = demandsBeside(b.network.File)
	}
	text, err := read(path)
	if errors.Is(err, fs.ErrNotExist) && b.source.Demands == "" {
		err = b.network.Errorf(0, "found no demands, in this file or in %s; name their file with "+
			"%s, or take every pair with %s",
			path, b.spelling.Name("demands"), b.spelling.Advice("demands", AllPairs))
	}
	if err != nil {
		return nil, err
	}
	b.files = append(b.files, path)
	return b.network.ReadDemands(text)
}

// readPlacesBeside only warns of a flawed file, as the places serve nothing but a drawing.
func (b *builder) readPlacesBeside(read fileReader) {
	path, isTNTP := tntpSibling(b.network.File, "node")
	if !isTNTP {
		return
	}
	text, err := read(path)
	if errors.Is(err, fs.ErrNotExist) {
		return
	}
	b.files = append(b.files, path)
	if err == nil {
		err = b.network.ReadPlaces(text)
	}
	if err != nil {
		b.network.Repaired(b.network.Text, 0, "its coordinates are not used: "+err.Error())
	}
}
