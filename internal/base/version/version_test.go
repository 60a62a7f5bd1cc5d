package version

import (
	"runtime/debug"
	"testing"
)

func TestTheStampComesFirst(t *testing.T) {
	if got := String(); got != "devel" {
		t.Errorf("a test has no version, but got %q", got)
	}
	stamp = "v9"
	defer func() { stamp = "" }()
	if got := String(); got != "v9" {
		t.Error(got)
	}
}

func TestAReplacedModuleHasTheVersionOfWhatReplacesIt(t *testing.T) {
	for _, c := range []struct {
		replacement *debug.Module
		want        string
	}{
		{nil, "v0.0.0"},
		{&debug.Module{Path: "../twopath", Version: "(devel)"}, ""},
		{&debug.Module{Path: "example.org/fork", Version: "v1.2.0"}, "v1.2.0"},
	} {
		used := &debug.Module{Path: modulePath, Version: "v0.0.0", Replace: c.replacement}
		if got := versionIn(&debug.BuildInfo{Deps: []*debug.Module{used}}); got != c.want {
			t.Errorf("replaced by %v: got %q, want %q", c.replacement, got, c.want)
		}
	}
}
