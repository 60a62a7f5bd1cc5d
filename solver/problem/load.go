package problem

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/twopath/twopath/internal/base/textio"
)

// Load reads the instance in a file or, where no such file exists, generates the one of that name.
// With an empty demandsPath the demands are in the same file or beside it; docs/formats.md has the forms.
func Load(nameOrPath, demandsPath string) (*Instance, error) {
	if info, err := os.Stat(nameOrPath); (err != nil || info.IsDir()) && generatedName.MatchString(nameOrPath) {
		if demandsPath != "" {
			return nil, errors.New(nameOrPath + ": a generated instance has its own demands; write its files with `twopath generate` to use others")
		}
		return Generate(nameOrPath)
	}
	text, err := textio.ReadFile(nameOrPath, maxFileBytes)
	if errors.Is(err, fs.ErrNotExist) && filepath.Ext(nameOrPath) == "" {
		return Generate(nameOrPath)
	}
	if err != nil {
		return nil, err
	}
	return parse(text, demandsPath != "", func() (textio.Text, error) {
		if demandsPath != "" {
			return textio.ReadFile(demandsPath, maxFileBytes)
		}
		for _, path := range demandsBeside(nameOrPath) {
			if demands, err := textio.ReadFile(path, maxFileBytes); !errors.Is(err, fs.ErrNotExist) {
				return demands, err
			}
		}
		return text, text.Errorf(0, "found no demands, in this file or in %s; name their file with --demands",
			strings.Join(demandsBeside(nameOrPath), " or "))
	})
}

func parse(text textio.Text, preferSeparate bool, separateDemands func() (textio.Text, error)) (*Instance, error) {
	b := builder{Instance: &Instance{name: nameOfFile(text.File)}}
	rest, inline, err := b.readEdges(text)
	if err != nil {
		return nil, err
	}
	if err := b.finishEdges(text); err != nil {
		return nil, err
	}
	if inline && !preferSeparate {
		err = b.readCountedDemands(rest)
	} else if text, err = separateDemands(); err == nil {
		err = b.readDemands(text)
	}
	if err != nil {
		return nil, err
	}
	return b.finish(text)
}

func nameOfFile(path string) string {
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	return strings.TrimSuffix(strings.TrimSuffix(name, filepath.Ext(name)), ".edges")
}

var paperName = regexp.MustCompile(`^a([0-9]+-[0-9]+)$`)

func demandsBeside(path string) []string {
	dir, base := filepath.Split(path)
	if m := paperName.FindStringSubmatch(nameOfFile(path)); m != nil && !strings.Contains(base, "edges") {
		return []string{dir + "d" + m[1] + "-r.txt"}
	}
	if at := strings.LastIndex(base, "edges"); at >= 0 {
		return []string{dir + base[:at] + "demands" + base[at+len("edges"):]}
	}
	return []string{dir + nameOfFile(path) + ".demands" + filepath.Ext(base)}
}
