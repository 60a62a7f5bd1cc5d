package experiments

import (
	"slices"
	"strings"
	"testing"
)

func TestExpandReplacesOnlyPlaceholdersAndOnlyOnce(t *testing.T) {
	template := Command{Args: []string{"--at={Seed}.{own}", "${HOME}", "{{seed}}", "{print $1}"}}
	values := map[string]string{"seed": "7", "own": "{seed}"}
	got := template.expand(func(name string) string { return values[name] })
	if !slices.Equal(got, []string{"--at=7.{seed}", "${HOME}", "{seed}", "{print $1}"}) {
		t.Errorf("%q", got)
	}
	if own := template.ownPlaceholders(); !slices.Equal(own, []string{"own"}) {
		t.Error(own)
	}
}

func TestValidate(t *testing.T) {
	params := map[string]string{"alpha": "1"}
	if err := (Command{Args: []string{"{alpha}", "{solution}"}}).validate(params); err != nil {
		t.Error(err)
	}
	for args, cause := range map[string]string{
		"{alpah} {solution}": `did you mean "alpha"?`,
		"{solution}":         `unknown key "alpha"`,
		"{alpha}":            "lacks {solution}",
	} {
		err := Command{Args: strings.Fields(args)}.validate(params)
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", args, err)
		}
	}
}
