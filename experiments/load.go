package experiments

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"strings"

	"github.com/twopath/twopath/configs"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/textio"
)

// Load reads a config file or an embedded config, applies the overrides, and checks all of it.
func Load(nameOrPath string, o Overrides) (*Plan, error) {
	spec, err := ReadSpec(nameOrPath, o)
	if err != nil {
		return nil, err
	}
	return o.plan(spec)
}

// ReadSpec reads a config with all that it extends or lists, and lays the overrides over it.
func ReadSpec(nameOrPath string, o Overrides) (Spec, error) {
	spec, err := new(reader).read(Text{Value: nameOrPath})
	if err != nil {
		return spec, err
	}
	flags, err := o.spec()
	return spec.Overlay(flags), err
}

const maxConfigBytes = 1 << 20

// reader reads the files behind one config, and counts them to end a circle.
type reader struct{ files int }

// read takes a file, relative to the config that names it, or else an embedded config's name.
func (r *reader) read(name Text) (spec Spec, err error) {
	const mostFiles = 100
	r.files++
	if r.files > mostFiles {
		return spec, name.Errorf("over %d configs are included; do they include each other?", mostFiles)
	}
	text, err := readConfig(name)
	if isNamedByConfig := name.File != ""; err != nil && isNamedByConfig {
		err = name.Errorf("%w", err)
	}
	if err != nil {
		return spec, err
	}
	if spec, err = parseSpec(text); err != nil {
		return spec, err
	}
	if !spec.isEmbedded() {
		spec.Files = []string{text.File}
	}
	return r.complete(spec)
}

// readConfig lets a user's file hide an embedded config, but never from another embedded one.
func readConfig(name Text) (textio.Text, error) {
	path := name.resolve(name.Value)
	isHidden := safe.IsFile(path) && !name.isEmbedded()
	if embedded, err := configs.Read(name.Value); err == nil && !isHidden {
		return textio.Text{File: embeddedPrefix + name.Value + ".yaml", Content: string(embedded)}, nil
	}
	text, err := textio.ReadFile(path, maxConfigBytes)
	if errors.Is(err, fs.ErrNotExist) && !looksLikePath(name.Value) {
		err = suggest.Unknown("config", name.Value, configs.Names())
	}
	return text, err
}

// complete reads the configs that a spec names.
func (r *reader) complete(spec Spec) (Spec, error) {
	if name := spec.isInFile; !name.IsZero() {
		if err := name.Require("experiments"); err != nil {
			return spec, err
		}
		return r.read(name)
	}
	for i, part := range spec.Experiments.Items {
		whole, err := r.complete(part)
		if err != nil {
			return spec, err
		}
		if whole.isList() {
			return spec, part.Errorf("a list of experiments cannot hold another")
		}
		spec.Experiments.Items[i] = whole
		spec.Files = append(spec.Files, whole.Files...)
	}
	if spec.Extends.IsZero() {
		return spec, spec.checkList()
	}
	if err := spec.Extends.Require("extends"); err != nil {
		return spec, err
	}
	base, err := r.read(spec.Extends)
	if err != nil {
		return spec, err
	}
	// Another experiment must not land in its base's folder by accident.
	base.Name, base.Folder, base.ReportFolder = Text{}, Text{}, Text{}
	spec = base.Overlay(spec)
	return spec, spec.checkList()
}

// checkList refuses the keys that belong to the experiments of a list.
func (s Spec) checkList() error {
	if !s.isList() {
		return nil
	}
	if len(s.Experiments.Items) == 0 || len(s.Variants) > 0 {
		return s.Experiments.Errorf("experiments needs a list of configs, and no variants beside it")
	}
	misplaced := cmp.Or(
		s.Instances.Origin, s.Seeds.Origin, s.Clock.Origin, s.Baseline.Origin, s.Targets.Origin,
		s.FurtherIterations.Origin, s.ReferenceClock.Origin, s.Report.Origin, s.Slurm.origin(),
		s.TestInstances.Origin, s.TuningRuns.Origin, s.TuningSeed.Origin,
	)
	if misplaced != (Origin{}) {
		return misplaced.Errorf("this key cannot stand beside experiments; move it into one of them")
	}
	return nil
}

// origin is that of the first setting, if there is one.
func (all Settings) origin() Origin {
	if len(all) == 0 {
		return Origin{}
	}
	return all[0].Origin
}

func looksLikePath(name string) bool { return strings.ContainsAny(name, "./") }

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
