package command

import (
	"slices"
	"strings"
	"testing"
)

func TestExpandReplacesOnlyPlaceholdersAndOnlyOnce(t *testing.T) {
	template := Template{Args: []string{"--at={Seed}.{own}", "${HOME}", "{{seed}}", "{print $1}"}}
	values := map[string]string{"seed": "7", "own": "{seed}"}
	got := template.Expand(func(name string) string { return values[name] })
	if !slices.Equal(got, []string{"--at=7.{seed}", "${HOME}", "{seed}", "{print $1}"}) {
		t.Errorf("%q", got)
	}
	if own := template.OwnPlaceholders(); !slices.Equal(own, []string{"own"}) {
		t.Error(own)
	}
}

func TestValidate(t *testing.T) {
	params := map[string]string{"alpha": "1"}
	if err := (Template{Args: []string{"{alpha}", "{solution}"}}).Validate(params); err != nil {
		t.Error(err)
	}
	for args, cause := range map[string]string{
		"{alpah} {solution}": `did you mean "alpha"?`,
		"{solution}":         `unknown key "alpha"`,
		"{alpha}":            "lacks {solution}",
	} {
		err := Template{Args: strings.Fields(args)}.Validate(params)
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", args, err)
		}
	}
}
