package check

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver/problem"
)

// places are where a config has its instances. A results folder stores only their checksums and
// the paths that they once had, so whatever is found counts only if its checksum is right.
type places struct {
	sources []problem.Source
	// checksums has those of the sources that have been read.
	checksums map[problem.Source]string
}

func newPlaces(configFile string) (p places, err error) {
	p.checksums = map[problem.Source]string{}
	if configFile != "" {
		p.sources, err = experiments.InstanceFiles(configFile)
	}
	return p, err
}

var (
	errNotFound = errors.New("its file was not found as it was when the runs were made; name a " +
		"config that has it with --config")
	errOtherChecksum = errors.New("the generator makes an instance with another checksum than the " +
		"manifest has")
)

func (p places) load(identity records.Instance, f *folder) (*problem.Instance, error) {
	if identity.Generated {
		in, err := problem.Generate(identity.Name)
		if err != nil || in.Checksum() != identity.SHA256 {
			return nil, errOtherChecksum
		}
		return in, nil
	}
	for _, source := range slices.Concat(formerPlaces(identity, f.Dir), p.sources, f.namedByConfigs()) {
		if checksum, isKnown := p.checksums[source]; isKnown && checksum != identity.SHA256 {
			continue
		}
		p.checksums[source] = ""
		if in, err := source.Load(); err == nil {
			p.checksums[source] = in.Checksum()
			if p.checksums[source] == identity.SHA256 {
				return in, nil
			}
		}
	}
	return nil, errNotFound
}

// formerPlaces reads the stored paths from the working directory, and from each folder above the
// results. The experiment was most likely run in one of those.
func formerPlaces(identity records.Instance, dir string) (sources []problem.Source) {
	if identity.Source == nil {
		return nil
	}
	stored := problem.Source(*identity.Source)
	sources = append(sources, stored)
	dir, _ = filepath.Abs(dir)
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		moved := stored
		moved.Network = below(dir, stored.Network)
		if stored.Demands != "" && stored.Demands != problem.AllPairs {
			moved.Demands = below(dir, stored.Demands)
		}
		sources = append(sources, moved)
	}
	return sources
}

// namedByConfigs serves the folders of releases that stored no paths, as long as their configs are
// where they were.
func (f *folder) namedByConfigs() (sources []problem.Source) {
	for _, invocation := range f.Invocations {
		for _, argument := range invocation.Args {
			if extension := filepath.Ext(argument); extension == ".yaml" || extension == ".yml" {
				// A config that has gone, or changed, leaves its instances unchecked.
				named, _ := experiments.InstanceFiles(argument)
				sources = append(sources, named...)
			}
		}
	}
	return sources
}

func below(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

func (f *findings) addUnloaded(in records.Instance, why error) {
	if errors.Is(why, errNotFound) {
		f.add(notChecked, "%s: no solution is verified and no run repeated, because %v.", in.Name, why)
	} else {
		f.add(different, "%s: %v", in.Name, why)
	}
}

// checkSizes verifies the values that follow from an instance alone.
func checkSizes(stored records.Instance, in *problem.Instance, found *findings) {
	const sizes = "%d nodes, %d edges and %d demands"
	said := fmt.Sprintf(sizes, stored.Nodes, stored.Edges, stored.Demands)
	if actual := fmt.Sprintf(sizes, in.Nodes(), in.EdgeCount(), len(in.Demands())); said != actual {
		found.add(different, "%s: the manifest gives it %s, but it has %s", stored.Name, said, actual)
	}
}
