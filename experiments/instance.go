package experiments

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

// Instance is an instance's identity, and where to get it. It is loaded again for its runs, so that
// a plan of many large ones does not hold them all.
type Instance struct {
	records.Instance
	// Spec is its entry, with its name.
	Spec InstanceSpec
	// Files are those that it was read from.
	Files []string
	// Reading says what they were read as. It is empty for an instance that has no file.
	Reading string
	// Warnings say what reading changed in it.
	Warnings []string
}

func (in *Instance) size() solver.Size {
	return solver.Size{Nodes: in.Nodes, Edges: in.Edges, Demands: in.Demands}
}

// Identify reads or generates each instance of a list, so that a flaw in one is found before any
// run. It returns them in rising order of size.
func Identify(entries List[InstanceSpec]) (instances []*Instance, err error) {
	specs, err := expand(entries)
	if err != nil {
		return nil, err
	}
	names := map[string]bool{}
	for _, spec := range specs {
		in, err := identify(spec)
		if err != nil {
			return nil, err
		}
		if names[in.Name] {
			return nil, spec.Errorf("there are two instances named %s; write one as "+
				"{name: NAME, edges: FILE}", in.Name)
		}
		names[in.Name] = true
		instances = append(instances, in)
	}
	slices.SortStableFunc(instances, func(a, b *Instance) int { return a.Nodes - b.Nodes })
	return instances, nil
}

func identify(spec InstanceSpec) (*Instance, error) {
	loaded, err := spec.load()
	if err != nil {
		return nil, err
	}
	in := &Instance{Spec: spec, Files: loaded.Files(), Reading: loaded.Reading(), Warnings: loaded.Warnings()}
	in.Instance = records.Instance{
		Name:    strings.TrimSpace(safe.OneLine(cmp.Or(spec.Short.Value, spec.Name.Value, loaded.Name()))),
		SHA256:  loaded.Checksum(),
		Nodes:   loaded.Nodes(),
		Edges:   loaded.EdgeCount(),
		Demands: len(loaded.Demands()),
	}
	if in.Name == "" {
		return nil, spec.Errorf("the instance needs a name")
	}
	in.Generated = spec.isGenerated() || isPaperInstance(in.Instance)
	if !in.Generated {
		// Loading has checked it.
		source, _ := spec.source()
		in.Source = new(records.InstanceSource(source))
	}
	if !spec.isGenerated() {
		in.Spec.Name = spec.Text(in.Name)
	}
	return in, nil
}

// isPaperInstance is true of a file that holds exactly the paper's instance of its name.
func isPaperInstance(identity records.Instance) bool {
	if !slices.Contains(problem.Suite("paper"), identity.Name) {
		return false
	}
	original, err := problem.Generate(identity.Name)
	return err == nil && original.Checksum() == identity.SHA256
}

func (in InstanceSpec) load() (*problem.Instance, error) {
	if in.isGenerated() {
		generated, err := problem.Generate(in.Short.Value)
		if err != nil {
			return nil, in.Errorf("%w", err)
		}
		return generated, nil
	}
	source, err := in.source()
	if err != nil {
		return nil, err
	}
	loaded, err := source.LoadForConfig()
	// A file from the command line names itself in the error, and is no misuse of the flag.
	if err != nil && !in.IsFlag() {
		err = in.Errorf("%w", err)
	}
	return loaded, err
}

// Pack loads the instance again, for its workers.
func (in *Instance) Pack() (Packed, error) {
	loaded, err := in.Spec.load()
	if err != nil {
		return Packed{}, err
	}
	if !in.Spec.isGenerated() && loaded.Checksum() != in.SHA256 {
		return Packed{}, fmt.Errorf("%s changed while the experiment ran; restore it, or start "+
			"again in another folder", strings.Join(in.Files, " or "))
	}
	return Pack(loaded)
}
