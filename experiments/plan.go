package experiments

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/safe"
)

// Plan is a config that has passed every check.
type Plan struct {
	// Dir is the results folder. A list of experiments has a folder for each inside it.
	Dir string
	// DirChosen is false for the default folder.
	DirChosen bool
	// ReportDir is empty unless the config gives its report a place of its own, and the results go to
	// their default folder.
	ReportDir   string
	Experiments []*Experiment
	// Warnings name the keys and flags that have no effect.
	Warnings []string
	// Configs are the files that the spec was read from.
	Configs []string
}

// NewPlan reads the instances of a spec, and builds its variants. With an empty dir, the results go to
// the config's default folder. It writes nothing.
func NewPlan(spec Spec, dir string) (*Plan, error) {
	p := &Plan{DirChosen: dir != "", Configs: spec.Files}
	if err := p.chooseFolders(spec, dir); err != nil {
		return nil, err
	}
	parts, err := spec.Resolve()
	if err != nil {
		return nil, err
	}
	if spec.isList() {
		p.Warnings = unusedInList(spec, parts)
		if err := narrow(parts, spec.Instances); err != nil {
			return nil, err
		}
	}
	for _, part := range parts {
		if err := p.add(part, spec.isList()); err != nil {
			return nil, err
		}
	}
	if len(p.Experiments) == 0 {
		return nil, spec.Errorf("there are no instances to run")
	}
	return p, nil
}

// ResultsDir returns a chosen folder, or else the spec's default one.
func (s Spec) ResultsDir(chosen string) (string, error) {
	name, err := s.name()
	if err != nil {
		return "", err
	}
	dir, err := folderInside("results/local", s.Folder, "folder", safe.FileName(name))
	return cmp.Or(chosen, dir), err
}

func (p *Plan) chooseFolders(spec Spec, dir string) (err error) {
	if p.Dir, err = spec.ResultsDir(dir); err != nil || spec.ReportFolder.IsZero() {
		return err
	}
	reportDir, err := folderInside("figures/local", spec.ReportFolder, "report_folder", "")
	if !p.DirChosen {
		p.ReportDir = reportDir
	}
	return err
}

func folderInside(parent string, text Text, key, otherwise string) (string, error) {
	folder, err := text.Or(key, otherwise)
	if err == nil && !filepath.IsLocal(folder) {
		err = text.Errorf("%s must stay inside %s; use --out for any other place", key, parent)
	}
	return filepath.Join(parent, folder), err
}

// narrow keeps, in each experiment of a list, the instances that a flag asks for.
func narrow(parts []Spec, flag List[InstanceSpec]) error {
	asked, err := expand(flag)
	if err != nil || flag.IsZero() {
		return err
	}
	for i, part := range parts {
		own, err := expand(part.Instances)
		if err != nil {
			return err
		}
		parts[i].Instances.Origin = flag.Origin
		parts[i].Instances.Items = lists.Filter(own, func(in InstanceSpec) bool { return in.isAmong(asked) })
	}
	return nil
}

func (p *Plan) add(spec Spec, inList bool) error {
	e, err := newExperiment(spec)
	if err != nil {
		return err
	}
	p.Warnings = append(p.Warnings, e.unusedKeys(spec)...)
	e.Dir, e.InList = p.Dir, inList
	if inList {
		e.Dir = filepath.Join(p.Dir, safe.FileName(e.Name))
	}
	if slices.ContainsFunc(p.Experiments, func(other *Experiment) bool { return other.Dir == e.Dir }) {
		return spec.Errorf("there are two experiments named %s; give one another name", e.Name)
	}
	// Narrowing a list may leave one of its experiments without instances.
	if len(e.Instances) > 0 {
		p.Experiments = append(p.Experiments, e)
	}
	return nil
}

// markRedone takes the names of variants or sweeps whose stored runs are to be replaced.
func (p *Plan) markRedone(names []string) error {
	var all []*Variant
	for _, e := range p.Experiments {
		all = append(all, e.Variants...)
	}
	for _, name := range names {
		matches, err := findVariants(all, name)
		if err != nil {
			return Flag("redo").Errorf("%w", err)
		}
		for _, v := range matches {
			v.Redo = true
		}
	}
	return nil
}
