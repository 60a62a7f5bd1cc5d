package irace

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit"
)

func firstRequestsWith(t *testing.T, profile string) string {
	path := filepath.Join(t.TempDir(), "profile.R")
	_ = os.WriteFile(path, []byte(profile), 0o666)
	t.Setenv("R_PROFILE_USER", path)
	parameters := []records.TunedParameter{{Name: "x", High: 1}, {Name: "n", High: 900, IsWhole: true}}
	tuning := records.Tuning{Parameters: parameters, Instances: []string{"a", "b", "c"}, Runs: 200, Seed: 1}
	p, err := Start(t.Context(), tuning, map[string]string{"x": "0.5", "n": "3"})
	if err != nil {
		testkit.Lacks(t, err)
	}
	defer p.Close()
	requests, err := p.Next()
	if err != nil || len(requests) < 2 {
		t.Fatal(requests, err)
	}
	return fmt.Sprint(requests)
}

func TestAProfileChangesNothing(t *testing.T) {
	const profile = `
options(OutDec = ",")
suppressWarnings(RNGkind(sample.kind = "Rounding"))
paste <- function(...) stop("masked")
setwd("/")
`
	if got, want := firstRequestsWith(t, profile), firstRequestsWith(t, ""); got != want {
		t.Errorf("with the profile irace asks for %s, want %s", got, want)
	}
}
