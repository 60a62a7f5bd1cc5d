package experiments

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/records"
)

// This file finds the code that a variant's results belong to.

// namedFiles returns each word of a command that may be a file. A word can be a whole argument, or a
// part of one, as in --config=mine.ini or sh -c "python3 mine.py".
func (c Command) namedFiles() (files []File) {
	for _, name := range wordsOf(c.Args) {
		path := inDir(c.Dir, name)
		files = append(files, File{
			Name:   name,
			Path:   path,
			SHA256: checksumOf(path),
			IsCode: isCode(path),
		})
	}
	if path, isOwn := ownProgramOnPath(c.Args[0]); isOwn {
		files = slices.Insert(files, 0, File{
			Name:   c.Args[0],
			Path:   path,
			SHA256: checksumOf(path),
			IsCode: true,
		})
	}
	return files
}

var (
	betweenWords = lazy.Regexp(`[\s=:,;@'"<>|&()]+`)
	pythonModule = lazy.Regexp(`(?:^|\s)-m\s+([\w.]+)`)
)

func wordsOf(args []string) []string {
	words := slices.Clone(args)
	for _, arg := range args {
		_, value, _ := strings.Cut(arg, "=")
		words = append(words, value)
		words = append(words, betweenWords().Split(arg, -1)...)
	}
	for _, match := range pythonModule().FindAllStringSubmatch(strings.Join(args, " "), -1) {
		words = append(words, strings.ReplaceAll(match[1], ".", "/")+".py")
	}
	slices.Sort(words)
	return slices.DeleteFunc(slices.Compact(words), func(word string) bool {
		return word == "" || isSystemProgram(word)
	})
}

func inDir(dir, name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(dir, name)
}

var interpreter = lazy.Regexp(`^(python|pypy|uv|java|node|Rscript|julia|ruby|perl|` +
	`octave|matlab|go|cargo|env|(ba|da|k|z)?sh)[0-9.]*$`)

// isSystemProgram is true of what differs between two machines that run the same experiment.
func isSystemProgram(path string) bool {
	dir, name := filepath.Split(path)
	isInstalled := slices.Contains([]string{"/bin/", "/usr/bin/"}, dir)
	return isInstalled || (filepath.IsAbs(path) && interpreter().MatchString(name))
}

func ownProgramOnPath(name string) (path string, isOwn bool) {
	if strings.Contains(name, "/") {
		return "", false
	}
	path, err := exec.LookPath(name)
	return path, err == nil && !isSystemProgram(path)
}

var codeExtensions = strings.Fields(".py .sh .bash .r .jl .js .mjs .ts .rb .pl .lua .m .go .rs " +
	".c .cc .cpp .java .jar .class .wasm .mod .gms")

func isCode(path string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	isExecutable := info.Mode()&0o111 != 0
	return isExecutable || slices.Contains(codeExtensions, strings.ToLower(filepath.Ext(path)))
}

// listedFiles returns the files of an entry under the key files: a file, a folder or a pattern.
func listedFiles(entry Text) (files []File, err error) {
	pattern := entry.resolve(entry.Value)
	matches := []string{pattern}
	if _, err := os.Stat(pattern); err != nil {
		matches, _ = filepath.Glob(pattern)
	}
	for _, match := range matches {
		for _, path := range filesAt(match) {
			files = append(files, File{
				Name:     nameUnder(entry, path),
				Path:     path,
				SHA256:   checksumOf(path),
				IsCode:   true,
				IsListed: true,
			})
		}
	}
	if files == nil || entry.Value == "" {
		return nil, fmt.Errorf("found no file at %q", entry.Value)
	}
	return files, nil
}

// nameUnder gives a file that was found under an entry the name that the config would.
func nameUnder(entry Text, path string) string {
	name, err := filepath.Rel(entry.resolve("."), path)
	if err != nil || filepath.IsAbs(entry.Value) {
		return path
	}
	return name
}

// filesAt passes over what tools leave in a folder of sources.
func filesAt(root string) (paths []string) {
	if info, err := os.Stat(root); err == nil && info.Mode().IsRegular() {
		return []string{root}
	}
	_ = fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == "." {
			return nil
		}
		isLeftover := strings.HasPrefix(entry.Name(), ".") || entry.Name() == "__pycache__"
		path = filepath.Join(root, path)
		switch {
		case entry.IsDir() && (isLeftover || records.IsFolder(path)):
			return fs.SkipDir
		case !isLeftover && checksumOf(path) != "":
			paths = append(paths, path)
		}
		return nil
	})
	return paths
}

// BuildID tells this build of the program from any other. It is a checksum that is quick to make,
// since each command that runs anything needs it.
var BuildID = sync.OnceValue(func() string {
	checksum := crc32.New(crc32.MakeTable(crc32.Castagnoli))
	// On Linux this is the running program, even if a new build has since taken its name.
	if !copyRegularFile(checksum, "/proc/self/exe") {
		path, _ := os.Executable()
		copyRegularFile(checksum, path)
	}
	return hex.EncodeToString(checksum.Sum(nil))
})

// firstWordsChecksum is the first release's checksum of a command: that of its first two arguments
// that are not options, as far as they are files.
func (c Command) firstWordsChecksum() string {
	names := slices.DeleteFunc(slices.Clone(c.Args), func(arg string) bool {
		return strings.HasPrefix(arg, "-")
	})
	hash := sha256.New()
	checksum := ""
	for _, name := range names[:min(2, len(names))] {
		hashed := copyRegularFile(hash, inDir(c.Dir, name))
		if hashed {
			checksum = hex.EncodeToString(hash.Sum(nil))
		}
	}
	return checksum
}
