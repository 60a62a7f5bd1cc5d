package check

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
)

// edited is a method with a revision, whose code the variable EDIT changes.
type edited struct{}

func (edited) Revision() int { return 1 }

func (edited) Solve(run *solver.Run) (solver.Answer, error) {
	search := grasp.NewSearch(run.Instance, run.Seed+len(os.Getenv("EDIT")), grasp.DefaultOptions())
	search.Advance(run, 5)
	return search.Answer(), nil
}

func init() {
	solver.Register("edited", "", func(*solver.Params) solver.Algorithm { return edited{} })
}

func TestAnEditThatRaisesNoRevisionIsSeenInAnotherBuild(t *testing.T) {
	for _, c := range []struct {
		budget, edit, build string
		redo                []string
		want                string
	}{
		{"iterations: 5", "", "other", nil, "repeated 2 of them with the same result"},
		{"iterations: 5", "x", "other", nil, "the method edited has changed"},
		{"iterations: 5", "x", "other", nil, "add --redo edited"},
		{"iterations: 5", "x", "other", []string{"edited"}, "2 runs to do"},
		{"iterations: 5", "x", experiments.BuildID(), nil, "!build"},
		{"time: 1s", "x", "other", nil, "none can be repeated quickly"},
	} {
		t.Setenv("EDIT", "")
		dir := stored(t, "{instances: a30-1, seeds: 1-2, variants: {edited: {"+c.budget+"}}}", experiments.Options{})
		manifest, _ := os.ReadFile(dir + "/manifest.json")
		_ = os.WriteFile(dir+"/manifest.json", []byte(strings.ReplaceAll(string(manifest), experiments.BuildID(), c.build)), 0o666)

		t.Setenv("EDIT", c.edit)
		var log strings.Builder
		p, _ := experiments.Load(filepath.Join(dir, "../c.yaml"), experiments.Overrides{Out: dir, Redo: c.redo})
		err := p.Run(t.Context(), experiments.Options{Vet: SameMethods, Log: &log})
		wantWords(t, fmt.Sprint(c), strings.ReplaceAll(fmt.Sprint(&log, err), dir, ""), c.want)
	}
}
