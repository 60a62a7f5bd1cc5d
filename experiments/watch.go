package experiments

import (
	"fmt"
	"maps"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
)

// checkFiles looks at a variant's files after each of its runs. If one has changed, nobody can tell
// which version made the run. A file that has only now appeared is the command's own output.
func (r *Runner) checkFiles(v *Variant) error {
	for _, file := range v.Watched {
		if r.isOutput(v, file) || checksumOf(file.Path) == file.SHA256 {
			continue
		}
		if existed := file.SHA256 != ""; existed {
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
	return r.storedVariant(v).Files[file.Name] == records.OutputFile
}

func (r *Runner) markOutput(v *Variant, file File) error {
	marked := r.storedVariant(v)
	marked.Files = maps.Clone(marked.Files)
	marked.Files[file.Name] = records.OutputFile
	return r.Declare(records.Manifest{Variants: []records.Variant{marked}})
}

func (r *Runner) storedVariant(v *Variant) records.Variant {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	stored, _ := r.results.Variant(v.Name)
	return stored
}

// watchListedFiles takes back the mark of an output from each file that its variant now lists.
func (f *Folder) watchListedFiles() {
	for _, v := range f.Variants {
		stored, _ := f.results.Variant(v.Name)
		for _, file := range v.Watched {
			if file.IsListed && stored.Files[file.Name] == records.OutputFile {
				stored.Files[file.Name] = file.SHA256
			}
		}
	}
}
