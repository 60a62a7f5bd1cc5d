package safe

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestAFileIsWrittenWholeOrNotAtAll(t *testing.T) {
	dir := t.TempDir()
	path, link := filepath.Join(dir, "best.txt"), filepath.Join(dir, "link.txt")
	_ = os.WriteFile(path, []byte("old"), 0o600)
	_ = os.Symlink("best.txt", link)
	want := func(content string) {
		t.Helper()
		got, _ := os.ReadFile(path)
		info, _ := os.Stat(path)
		entries, _ := os.ReadDir(dir)
		if string(got) != content || info.Mode().Perm() != 0o600 || len(entries) != 2 {
			t.Errorf("got %q with the mode %s, among %v; want %q", got, info.Mode(), entries, content)
		}
	}
	err := Write(link, func(w io.Writer) error {
		_, _ = io.WriteString(w, "half")
		return errors.New("the disk is full")
	})
	if err == nil {
		t.Error("the failure was lost")
	}
	want("old")
	if err := errors.Join(WriteFile(link, []byte("new")), WriteFile(os.DevNull, nil)); err != nil {
		t.Error(err)
	}
	want("new")
}
