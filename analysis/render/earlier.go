package render

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/internal/base/safe"
)

// A report's page lists the files that were written with it, each with its checksum. The next
// report can so remove exactly those, and nothing that a user has put beside them.

func checksum(data []byte) string { return fmt.Sprintf("%.8x", sha256.Sum256(data)) }

// listing is the content of the page's meta elements.
func (c contents) listing() (entries []string) {
	for _, name := range c.besidePage() {
		entries = append(entries, name+" "+checksum(c[name]))
	}
	return entries
}

// No name has a slash, so an edited page cannot lead out of its folder.
var (
	listedFile = regexp.MustCompile(`<meta name="twopath-file" content="([\w.-]+) ([0-9a-f]+)">`)
	// The first release's page shows its tables and figures, and has no list.
	shownTable  = regexp.MustCompile(`<p class="caption" id="([\w.-]+)">`)
	shownFigure = regexp.MustCompile(`<figure><img alt="([\w.-]+)" src=`)
)

// filesOfPage has the checksum of each file, which is empty where the page does not know it.
func filesOfPage(page string) map[string]string {
	files := map[string]string{}
	for _, match := range listedFile.FindAllStringSubmatch(page, -1) {
		files[match[1]] = match[2]
	}
	if len(files) > 0 || !strings.Contains(page, "<title>twopath report") {
		return files
	}
	for pattern, formats := range map[*regexp.Regexp][]string{
		shownTable:  {"csv", "md", "tex"},
		shownFigure: chart.Formats,
	} {
		for _, match := range pattern.FindAllStringSubmatch(page, -1) {
			for _, format := range formats {
				files[match[1]+"."+format] = ""
			}
		}
	}
	return files
}

// removeEarlierReport spares the files that today's report replaces, and returns those that it must
// leave.
func (f Folder) removeEarlierReport(today contents) (left []string) {
	page, _ := os.ReadFile(f.path(pageFile))
	earlier := filesOfPage(string(page))
	for _, name := range slices.Sorted(maps.Keys(earlier)) {
		path := f.path(name)
		if _, isReplaced := today[name]; isReplaced {
			continue
		}
		data, err := os.ReadFile(path)
		if err != nil {
			continue
		}
		isUnchanged := earlier[name] == "" || earlier[name] == checksum(data)
		if !isUnchanged || safe.CheckNotInput(path, f.Inputs) != nil {
			left = append(left, path)
			continue
		}
		if err := os.Remove(path); err != nil {
			left = append(left, path)
		}
	}
	return left
}
