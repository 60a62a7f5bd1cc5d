package yamltree

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/base/textio"
)

// leaves lists each scalar with its path and line.
func leaves(n Node, path string) (all []string) {
	if n.Kind == Scalar {
		return []string{fmt.Sprintf("%s=%s@%d", path, n.Text, n.Line)}
	}
	for _, item := range n.Items {
		all = append(all, leaves(item, path+"/"+item.Key)...)
	}
	return all
}

func TestValuesStayTextAndKnowTheirLine(t *testing.T) {
	const content = "A title\nbase: &b {x: 010, y: no}\nmine:\n\t<<: *b\n\ty: [1.0]\n\tz:\n"
	root, err := Parse(textio.Text{Content: content})
	got := strings.Join(leaves(root, ""), " ")
	if err != nil || got != "/base/x=010@2 /base/y=no@2 /mine/y/=1.0@5 /mine/z=@6 /mine/x=010@2" {
		t.Error(got, err)
	}
}

func TestRefuses(t *testing.T) {
	for content, want := range map[string]string{
		"a: 1\na: 2":         `c.yaml:2: the key "a" is already on line 1`,
		"a: 1\n---\nb: 2":    "c.yaml:3: a second document",
		"a: 1\nb: [":         "c.yaml:2: not valid YAML",
		"a: &a [*a]":         "c.yaml:1: with its aliases expanded",
		"a:\n  b:\n\tc: 1\n": "c.yaml:3: a tab among lines indented with spaces",
	} {
		_, err := Parse(textio.Text{File: "c.yaml", Content: content})
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: %v", content, err)
		}
	}
}

func TestFieldsFoldTheirKeys(t *testing.T) {
	root, _ := Parse(textio.Text{Content: "Num Fix: 1"})
	if fields, err := root.Fields(); err != nil || fields[0].Key != "num_fix" {
		t.Error(fields, err)
	}
	root, _ = Parse(textio.Text{Content: "Num Fix: 1\nnum-fix: 2"})
	if _, err := root.Fields(); err == nil {
		t.Error("two spellings of one key passed")
	}
}
