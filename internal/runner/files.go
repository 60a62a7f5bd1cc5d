package runner

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/config"
	"github.com/twopath/twopath/internal/config/command"
	"github.com/twopath/twopath/internal/plan"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver/problem"
)

// Files is the [plan.Inputs] that looks at this machine's files.
type Files struct{}

// Identify reads or generates an instance.
func (Files) Identify(source config.Instance) (records.Instance, []string, error) {
	loaded, err := read(source)
	if err != nil {
		// A file from the command line names itself in the error, and is no misuse of the flag.
		if !source.IsFlag() || source.IsGenerated() {
			err = source.Errorf("%w", err)
		}
		return records.Instance{}, nil, err
	}
	identity := records.Instance{
		Name:    strings.TrimSpace(safe.OneLine(cmp.Or(source.Name, loaded.Name()))),
		SHA256:  loaded.Checksum(),
		Nodes:   loaded.Nodes(),
		Edges:   loaded.EdgeCount(),
		Demands: len(loaded.Demands()),
	}
	if identity.Name == "" {
		return identity, nil, source.Errorf("the instance needs a name")
	}
	identity.Generated = source.IsGenerated() || isPaperInstance(identity)
	return identity, loaded.Warnings(), nil
}

// isPaperInstance is true of a file that holds exactly the paper's instance of its name.
func isPaperInstance(identity records.Instance) bool {
	if !slices.Contains(problem.Suite("paper"), identity.Name) {
		return false
	}
	original, err := problem.Generate(identity.Name)
	return err == nil && original.Checksum() == identity.SHA256
}

func read(source config.Instance) (*problem.Instance, error) {
	if source.IsGenerated() {
		return problem.Generate(source.Name)
	}
	return problem.Load(source.Edges, source.Demands)
}

func loadUnchanged(in *plan.Instance) (*problem.Instance, error) {
	loaded, err := read(in.Source)
	if err != nil || in.Source.IsGenerated() {
		return loaded, err
	}
	if loaded.Checksum() != in.SHA256 {
		return nil, fmt.Errorf("%s changed while the experiment ran; restore it, or start again "+
			"in another folder", in.Source.Edges)
	}
	return loaded, nil
}

// Checksum takes the first two arguments that are not options. Later ones may be files that the
// program itself writes.
func (Files) Checksum(template command.Template) string {
	paths := slices.DeleteFunc(slices.Clone(template.Args), func(arg string) bool {
		return strings.HasPrefix(arg, "-")
	})
	hash := sha256.New()
	checksum := ""
	for _, path := range paths[:min(2, len(paths))] {
		if !filepath.IsAbs(path) {
			path = filepath.Join(template.Dir, path)
		}
		hashed := copyRegularFile(hash, path)
		if hashed {
			checksum = hex.EncodeToString(hash.Sum(nil))
		}
	}
	return checksum
}

func copyRegularFile(to io.Writer, path string) (ok bool) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	_, _ = io.Copy(to, file)
	return true
}
