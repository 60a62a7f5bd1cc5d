package experiments

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// checkScript looks at the line #! of a program that will start in a folder. If that is flawed, the
// system only says that some file is missing.
func checkScript(path, dir string) error {
	const longestLine = 256
	file, err := os.Open(path)
	if err != nil {
		// A program need not be readable.
		return nil
	}
	defer file.Close()
	start, _ := io.ReadAll(io.LimitReader(file, longestLine))
	line, _, _ := strings.Cut(string(start), "\n")
	if strings.HasPrefix(line, "\uFEFF#!") {
		return errors.New("a byte order mark hides the script's #!; save it as plain UTF-8")
	}
	command, isScript := strings.CutPrefix(line, "#!")
	words := strings.Fields(command)
	if !isScript || len(words) == 0 {
		return nil
	}
	if strings.Contains(line, "\r") {
		return errors.New("the script has Windows line endings (CRLF), so its interpreter is not " +
			"found; save it with Unix line endings (LF)")
	}
	interpreter := words[0]
	if !filepath.IsAbs(interpreter) {
		interpreter = filepath.Join(dir, interpreter)
	}
	if _, err := os.Stat(interpreter); err != nil {
		return fmt.Errorf("the script's interpreter %s does not exist", words[0])
	}
	return nil
}
