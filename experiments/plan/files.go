package plan

import (
	"fmt"
	"maps"
	"slices"

	"github.com/twopath/twopath/experiments/config"
	"github.com/twopath/twopath/experiments/config/command"
	"github.com/twopath/twopath/internal/records"
)

// File is one that a variant's results may depend on.
type File struct {
	// Name is as the config wrote it, and Path leads there from the working directory.
	Name, Path string
	// SHA256 is empty if there is no such file. A command may yet make it.
	SHA256 string
	// IsCode is true of a program, a script, and what the variant lists. Any other file that a
	// command names may be one that it writes.
	IsCode bool
	// IsListed is true of a file under the key files.
	IsListed bool
}

// findFiles looks at what the command names and the variant lists, for the manifest.
func (v *Variant) findFiles(source *config.Variant, inputs Inputs) error {
	var files []File
	for _, entry := range source.Files(config.FilesKey) {
		listed, err := inputs.Listed(entry)
		if err != nil {
			return entry.Errorf("%s: %w", config.FilesKey, err)
		}
		files = append(files, listed...)
	}
	checksums := map[string]string{}
	for _, entry := range source.Files(config.OutputsKey) {
		checksums[entry.Value] = records.OutputFile
	}
	if v.Program != nil {
		args := v.Program.Expand(func(name string) string { return v.Params[name] })
		files = append(files, inputs.Named(command.Template{Args: args, Dir: v.Program.Dir})...)
	}
	for _, file := range files {
		sameName := func(old File) bool { return old.Name == file.Name }
		if slices.ContainsFunc(v.Watched, sameName) || checksums[file.Name] == records.OutputFile {
			continue
		}
		v.Watched = append(v.Watched, file)
		if file.SHA256 != "" {
			checksums[file.Name] = file.SHA256
		}
	}
	if v.Program != nil || len(checksums) > 0 {
		v.Files = checksums
	}
	return nil
}

// codeIdentity is what makes one version of a variant differ from the next. It leaves out the
// files that the command may write.
func (v *Variant) codeIdentity() []string {
	identity := []string{v.Name, v.Algorithm, v.Revision, fmt.Sprint(v.Command, v.Settings)}
	for _, file := range v.Watched {
		if file.IsCode {
			identity = append(identity, file.Name, file.SHA256)
		}
	}
	return identity
}

// InputFiles lists the files that the plan was made from, and that its runs read.
func (p *Plan) InputFiles() []string {
	paths := slices.Collect(maps.Keys(p.Snapshot.Files))
	for _, e := range p.Experiments {
		for _, in := range e.Instances {
			paths = append(paths, in.Files...)
		}
		for _, v := range e.Variants {
			for _, file := range v.Watched {
				if file.SHA256 != "" {
					paths = append(paths, file.Path)
				}
			}
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}
