package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
)

func readFromRoot(t *testing.T, path string) string {
	data, err := os.ReadFile(filepath.Join(testkit.Root(), path))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// The other tests run these files, so the docs show what works.
func TestDocsQuoteTheirSources(t *testing.T) {
	for _, example := range []string{"sweep.yaml", "ideas/main.go", "ideas/noisy.go"} {
		source := readFromRoot(t, "examples/"+example)
		if !strings.Contains(readFromRoot(t, "docs/variants.md"), source) {
			t.Errorf("docs/variants.md differs from examples/%s", example)
		}
	}
	table := strings.Split(readFromRoot(t, "figures/reference/solvers/costs-by-group.md"), "\n\n")[1]
	if !strings.Contains(readFromRoot(t, "docs/algorithms.md"), table) {
		t.Error("docs/algorithms.md differs from the reference run's table")
	}
}

func TestDocsLinksLeadSomewhere(t *testing.T) {
	pages, _ := filepath.Glob(testkit.Root() + "/docs/*.md")
	atTop, _ := filepath.Glob(testkit.Root() + "/*.md")
	for _, page := range append(pages, atTop...) {
		text, _ := os.ReadFile(page)
		links := regexp.MustCompile(`\]\(([^)#]+)(?:#([^)]+))?\)`)
		for _, link := range links.FindAllStringSubmatch(string(text), -1) {
			path := filepath.Join(filepath.Dir(page), link[1])
			target, _ := os.ReadFile(path)
			heading := "# " + strings.ReplaceAll(link[2], "-", " ") + "\n"
			// An anchor is the heading in lower case, with hyphens for spaces and no punctuation.
			words := strings.ToLower(strings.NewReplacer("-", " ", "'", "", ":", "").Replace(string(target)))
			lacksHeading := link[2] != "" && !strings.Contains(words, heading)
			if _, err := os.Stat(path); err != nil || lacksHeading {
				t.Errorf("%s: %s", filepath.Base(page), link[0])
			}
		}
	}
}

func TestTheDocumentedCommandMakesTheReadmesPicture(t *testing.T) {
	const command = "twopath solve examples/network/villages.txt --plot "
	if !strings.Contains(readFromRoot(t, "README.md"), command+"docs/network.png") {
		t.Fatal("the README has another command")
	}
	picture := filepath.Join(t.TempDir(), "network.png")
	solve := exec.Command("twopath", append(strings.Fields(command)[1:], picture)...)
	solve.Dir = testkit.Root()
	output, err := solve.Output()
	got, _ := os.ReadFile(picture)
	// Other processors round differently, which moves pixels.
	isStale := runtime.GOARCH == "amd64" && string(got) != readFromRoot(t, "docs/network.png")
	if err != nil || isStale || !strings.Contains(string(output), "optimal") {
		t.Errorf("the picture is out of date, or its network is not proved optimal: %v\n%s", err, output)
	}
}
