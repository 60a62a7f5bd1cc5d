package safe

import (
	"fmt"
	"os"

	"github.com/twopath/twopath/internal/base/lazy"
)

// SameFile reports whether two paths lead to one file or folder, under any name or link.
func SameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// CheckNotInput fails if writing to a path would change one of the files that a command read.
func CheckNotInput(path string, inputs []string) error {
	for _, input := range inputs {
		if SameFile(path, input) {
			return fmt.Errorf("%s is the input %s, and would be overwritten", path, input)
		}
	}
	return nil
}

var plainWord = lazy.Regexp(`^[A-Za-z0-9_./=+-]+$`)

// Argument is Shell for advice to a user: it quotes only a word that needs it.
func Argument(s string) string {
	if plainWord().MatchString(s) {
		return s
	}
	return Shell(s)
}

// IsFile reports whether a path leads to something other than a folder.
func IsFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}
