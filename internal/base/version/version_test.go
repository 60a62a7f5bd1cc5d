package version

import "testing"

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
