package analysis

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

func ExampleReport() {
	out, _ := os.MkdirTemp("", "report")
	defer os.RemoveAll(out)
	only := Selection{Dir: "../results/reference/paper/table1", Instances: []string{"a100-1"}}
	_ = Report(io.Discard, out, only)
	table1, _ := os.ReadFile(filepath.Join(out, "table1.csv"))
	fmt.Print(string(table1))
	// Output:
	// instance,runs,mean_removed_edges,percent_of_edges,paper_mean_removed_edges,paper_percent_of_edges
	// a100-1,10,3485.9,70.42,3485.9,70.42
}

func TestCommittedFiguresAreCurrent(t *testing.T) {
	folders, _ := os.ReadDir(studies.Reference(""))
	for _, folder := range folders {
		out := t.TempDir()
		only := Selection{Dir: studies.Reference(folder.Name())}
		var printed strings.Builder
		if err := Report(&printed, out, only); err != nil {
			t.Fatal(err)
		}
		wantNarrowLines(t, printed.String())
		files, _ := os.ReadDir(out)
		for _, file := range files {
			// Other processors round differently, which moves pixels. PDFs are not committed.
			kind := filepath.Ext(file.Name())
			if kind == ".pdf" || runtime.GOARCH != "amd64" && kind != ".csv" {
				continue
			}
			got, _ := os.ReadFile(filepath.Join(out, file.Name()))
			want, _ := os.ReadFile(filepath.Join("../figures/reference", folder.Name(), file.Name()))
			if !bytes.Equal(got, want) {
				t.Errorf("%s/%s differs; run make figures", folder.Name(), file.Name())
			}
		}
	}
}

func TestEveryItemCopesWithFewRunsOrNone(t *testing.T) {
	for _, seed := range []int{1, 9999} {
		var printed strings.Builder
		err := Report(&printed, t.TempDir(), Selection{
			Dir:       studies.Reference("paper"),
			Instances: []string{"a100-1"},
			Seeds:     []int{seed},
			Report:    records.ReportItems,
		})
		if err != nil || strings.Contains(printed.String(), "NaN") {
			t.Error(err, printed.String())
		}
	}
}
