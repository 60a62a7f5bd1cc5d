package experiments

import (
	"fmt"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
)

// checkFiles looks at a variant's files after each of its runs. If its code has changed, nobody can
// tell which version made the run. Any other file that has changed is taken for the command's own
// output, such as a log.
func (r *Runner) checkFiles(v *Variant) error {
	for _, file := range v.Watched {
		if r.isOutput(v, file) || checksumOf(file.Path) == file.SHA256 {
			continue
		}
		if file.IsCode {
			return fmt.Errorf("%s changed while the experiment ran; undo that, or repeat the "+
				"variant with --redo %s. If the command itself writes the file, list it under "+
				"outputs", file.Path, safe.Argument(v.Name))
		}
		if err := r.markOutput(v, file); err != nil {
			return err
		}
	}
	return nil
}

func (r *Runner) isOutput(v *Variant, file File) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	stored, _ := r.store.Variant(v.Name)
	return stored.Files[file.Name] == records.OutputFile
}

func (r *Runner) markOutput(v *Variant, file File) error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	stored, _ := r.store.Variant(v.Name)
	wasInput := file.SHA256 != "" && stored.Files[file.Name] != records.OutputFile
	if wasInput {
		r.progress.warn(fmt.Sprintf("%s changed while %s ran, so it counts as that command's "+
			"output from now on; if it is an input, list it under files and use --redo %s",
			file.Path, v.Name, safe.Argument(v.Name)))
	}
	return r.store.RecordFile(v.Name, file.Name, records.OutputFile)
}

// watchListedFiles takes back the mark of an output from each file that its variant now lists.
func (f *Folder) watchListedFiles() error {
	for _, v := range f.Variants {
		stored, _ := f.store.Variant(v.Name)
		for _, file := range v.Watched {
			if !file.IsListed || stored.Files[file.Name] != records.OutputFile {
				continue
			}
			if err := f.store.RecordFile(v.Name, file.Name, file.SHA256); err != nil {
				return err
			}
		}
	}
	return nil
}
