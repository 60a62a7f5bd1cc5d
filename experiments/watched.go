package experiments

import (
	"fmt"
	"maps"
	"slices"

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
func (v *Variant) findFiles(spec VariantSpec) error {
	var files []File
	for _, entry := range spec.listed(filesKey) {
		listed, err := listedFiles(entry)
		if err != nil {
			return entry.Errorf("%s: %w", filesKey, err)
		}
		files = append(files, listed...)
	}
	checksums := map[string]string{}
	for _, entry := range spec.listed(outputsKey) {
		checksums[entry.Value] = records.OutputFile
	}
	if v.Program != nil {
		args := v.Program.expand(func(name string) string { return v.Params[name] })
		files = append(files, Command{Args: args, Dir: v.Program.Dir}.namedFiles()...)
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

// TakeFilesFrom makes a candidate that is built in the midst of a tuning depend on the code as it
// was at the start. Other files that the two have in common may be the command's output, and are
// left to the first candidate to watch.
func (v *Variant) TakeFilesFrom(first *Variant) {
	v.Files = maps.Clone(v.Files)
	v.CommandSHA256 = first.CommandSHA256
	for _, file := range first.Watched {
		at := slices.IndexFunc(v.Watched, func(own File) bool { return own.Name == file.Name })
		switch {
		case at < 0:
		case file.IsCode:
			v.Watched[at] = file
			v.Files[file.Name] = file.SHA256
		default:
			v.Watched = slices.Delete(v.Watched, at, at+1)
			delete(v.Files, file.Name)
		}
	}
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
	paths := slices.Clone(p.Configs)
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
