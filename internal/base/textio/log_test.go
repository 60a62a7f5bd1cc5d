package textio

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/twopath/twopath/internal/testkit/saved"
)

func logOf(t *testing.T, content []byte) Log {
	path := filepath.Join(t.TempDir(), "log")
	_ = os.WriteFile(path, content, 0o666)
	return Log{Path: path, Name: "log"}
}

func TestALongLogHasTheRowsOfTheWholeFile(t *testing.T) {
	content := "name,cost\n"
	for i := range 1000 {
		content += fmt.Sprintf("São Paulo,%d\n", i)
	}
	isHeader := func(cells []string) bool { return Key(cells[0]) == "name" }
	for way, save := range saved.Ways {
		var got, want []string
		text, _ := Decode("log", save(content))
		for rows, more := text.Find(isHeader); more; more = rows.Next() {
			want = append(want, fmt.Sprint(rows.Line, rows.Cells))
		}
		take := func(rows *Rows) bool {
			isOurs := len(rows.Cells) == 2 && (isHeader(rows.Cells) || rows.Cells[0] == "São Paulo")
			if isOurs {
				got = append(got, fmt.Sprint(rows.Line, rows.Cells))
			}
			return isOurs
		}
		err := logOf(t, save(content)).VisitRows(Delimiters, take, func(*Rows) {})
		if err != nil || len(got) < 1000 || !slices.Equal(got, want) {
			t.Errorf("%s: got %d rows and %v, want %d", way, len(got), err, len(want))
		}
	}
}

func TestALogSaysWhereItIsTornOrFlawed(t *testing.T) {
	long := strings.Repeat("fine\n", 3000)
	for end, want := range map[string]string{
		"":                         "<nil>",
		"half":                     "log:3001: half is torn",
		"half \xc3":                "log:3001: half ? is torn",
		"\xc3\nfine\n":             "log:3001: this is not text",
		strings.Repeat("x", 2<<20): "log:3001: the line is over the limit",
	} {
		err := logOf(t, []byte(long+end)).VisitLines(func(line string, isWhole bool) error {
			if isWhole {
				return nil
			}
			return fmt.Errorf("%.6s is torn", line)
		})
		if !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("%.20q: got %v, want %s", end, err, want)
		}
	}
}

func TestALogThatIsMissingOrAPipeHasNoLines(t *testing.T) {
	t.Chdir(t.TempDir())
	_ = syscall.Mkfifo("pipe", 0o666)
	for _, path := range []string{"missing", "pipe"} {
		if err := (Log{Path: path}).VisitLines(func(string, bool) error { return errors.New("a line") }); err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
}
