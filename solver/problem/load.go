package problem

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/twopath/twopath/internal/base/textio"
)

// Load reads the instance in a file or, where no such file exists, generates the one of that name.
// With an empty demandsPath the demands are in the same file or beside it; docs/formats.md has the
// forms.
func Load(nameOrPath, demandsPath string) (*Instance, error) {
	info, err := os.Stat(nameOrPath)
	isFile := err == nil && !info.IsDir()
	if !isFile && generatedName.MatchString(nameOrPath) {
		if demandsPath != "" {
			return nil, errors.New(nameOrPath + ": a generated instance has its own demands; " +
				"write its files with `twopath generate` to use others")
		}
		return Generate(nameOrPath)
	}
	text, err := textio.ReadFile(nameOrPath, maxFileBytes)
	if errors.Is(err, fs.ErrNotExist) && filepath.Ext(nameOrPath) == "" {
		// This may be a misspelt name, and Generate's error says what a name looks like.
		return Generate(nameOrPath)
	}
	if err != nil {
		return nil, err
	}
	return parse(text, demandsPath != "", func() (textio.Text, error) {
		if demandsPath != "" {
			return textio.ReadFile(demandsPath, maxFileBytes)
		}
		return readDemandsBeside(nameOrPath)
	})
}

// parse asks for the separate demands only if the text has none, or if they are preferred.
func parse(
	text textio.Text, preferSeparate bool, separateDemands func() (textio.Text, error),
) (*Instance, error) {
	b := builder{Instance: &Instance{name: nameOfFile(text.File), files: []string{text.File}}}
	inline, err := b.readEdges(text)
	if err != nil {
		return nil, err
	}
	if err := b.finishEdges(text); err != nil {
		return nil, err
	}
	if inline != nil && !preferSeparate {
		if err := b.readCountedDemands(*inline); err != nil {
			return nil, err
		}
		return b.finish(text)
	}
	demands, err := separateDemands()
	if err != nil {
		return nil, err
	}
	b.files = append(b.files, demands.File)
	if err := b.readDemands(demands); err != nil {
		return nil, err
	}
	return b.finish(demands)
}

func nameOfFile(path string) string {
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	name = strings.TrimSuffix(name, filepath.Ext(name))
	return strings.TrimSuffix(name, ".edges")
}

func readDemandsBeside(edgesPath string) (textio.Text, error) {
	path := demandsBeside(edgesPath)
	demands, err := textio.ReadFile(path, maxFileBytes)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%s: found no demands, in this file or in %s; name their file with "+
			"--demands", edgesPath, path)
	}
	return demands, err
}

var paperName = regexp.MustCompile(`^a([0-9]+-[0-9]+)$`)

func demandsBeside(path string) string {
	dir, base := filepath.Split(path)
	if at := strings.LastIndex(base, "edges"); at >= 0 {
		return dir + base[:at] + "demands" + base[at+len("edges"):]
	}
	if m := paperName.FindStringSubmatch(nameOfFile(path)); m != nil {
		return dir + "d" + m[1] + "-r.txt"
	}
	return dir + nameOfFile(path) + ".demands" + filepath.Ext(base)
}
