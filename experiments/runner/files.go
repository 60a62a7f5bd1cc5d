package runner

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/experiments/config"
	"github.com/twopath/twopath/experiments/plan"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver/problem"
)

// Files is the [plan.Inputs] that looks at this machine's files.
type Files struct{}

// Identify reads or generates an instance.
func (Files) Identify(source config.Instance) (*plan.Instance, []string, error) {
	loaded, err := read(source)
	if err != nil {
		// A file from the command line names itself in the error, and is no misuse of the flag.
		if !source.IsFlag() || source.IsGenerated() {
			err = source.Errorf("%w", err)
		}
		return nil, nil, err
	}
	identity := records.Instance{
		Name:    strings.TrimSpace(safe.OneLine(cmp.Or(source.Name, loaded.Name()))),
		SHA256:  loaded.Checksum(),
		Nodes:   loaded.Nodes(),
		Edges:   loaded.EdgeCount(),
		Demands: len(loaded.Demands()),
	}
	if identity.Name == "" {
		return nil, nil, source.Errorf("the instance needs a name")
	}
	identity.Generated = source.IsGenerated() || isPaperInstance(identity)
	if !identity.Generated {
		identity.Source = new(records.InstanceSource(source.Source))
	}
	in := &plan.Instance{Instance: identity, Source: source, Files: loaded.Files()}
	return in, loaded.Warnings(), nil
}

// HasCPURuns reads the folder's manifest.
func (Files) HasCPURuns(dir string) bool { return records.HasCPURuns(dir) }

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
	return source.LoadForConfig()
}

func packUnchanged(in *plan.Instance) (Packed, error) {
	loaded, err := read(in.Source)
	if err != nil {
		return Packed{}, err
	}
	if !in.Source.IsGenerated() && loaded.Checksum() != in.SHA256 {
		return Packed{}, fmt.Errorf("%s changed while the experiment ran; restore it, or start "+
			"again in another folder", in.Source.Network)
	}
	return Pack(loaded)
}
