package records

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// pairManifest has a leader, its follower, and a tuned variant that stands by itself.
func pairManifest(leadersTime string) Manifest {
	return Manifest{
		Instances: []Instance{{Name: "i"}},
		Variants: []Variant{
			{Name: "lead", Family: "lead", Settings: map[string]string{"time": leadersTime}},
			{Name: "follow", Family: "follow", Settings: map[string]string{"same_time_as": "lead"}},
			{Name: "own[k=1]", Family: "own", Settings: map[string]string{}},
		},
		Plan: []Block{
			{Instances: []string{"i"}, Variants: []string{"lead", "follow", "own[k=1]"}, Seeds: "1-2"},
		},
		Tunings: []Tuning{{Variant: "own"}},
	}
}

func storedPairs() *Results {
	stored := &Results{Dir: "somewhere", Manifest: pairManifest("1s")}
	for _, key := range stored.Planned() {
		stored.add(solved(key, 5))
	}
	return stored
}

func TestReconcileReplacesWhatIsAskedForWithItsFollowers(t *testing.T) {
	of := func(variant string, seed int) func(Run) bool {
		return func(run Run) bool { return run.Key == Key{"i", variant, seed} }
	}
	for name, c := range map[string]struct {
		planned Manifest
		redo    Redo
		want    []string
	}{
		"nothing":    {planned: pairManifest("1s")},
		"a follower": {redo: Redo{Runs: of("follow", 2)}, want: []string{"follow, seed 2"}},
		"a leader":   {redo: Redo{Runs: of("lead", 1)}, want: []string{"lead, seed 1", "follow, seed 1"}},
		"a family":   {redo: Redo{Families: []string{"own"}}, want: []string{"own[k=1], seed 1", "own[k=1], seed 2"}},
		"a variant that may change and has not": {
			planned: pairManifest("1s"), redo: Redo{Variants: []string{"lead"}},
		},
		"a variant that has changed": {
			planned: pairManifest("2s"), redo: Redo{Variants: []string{"lead"}},
			want: []string{"lead, seed 1", "lead, seed 2", "follow, seed 1", "follow, seed 2"},
		},
	} {
		stored := storedPairs()
		keep, replace, err := Reconcile(stored, c.planned, c.redo)
		if err != nil {
			t.Fatal(name, err)
		}
		var replaced []string
		for _, run := range replace.Runs {
			replaced = append(replaced, strings.TrimPrefix(run.Key.String(), "i, "))
		}
		if !slices.Equal(replaced, c.want) {
			t.Errorf("%s: replaced %q, want %q", name, replaced, c.want)
		}
		for _, run := range stored.Runs {
			_, isKept := keep.Run(run.Key)
			if _, isReplaced := replace.Run(run.Key); isKept == isReplaced {
				t.Errorf("%s: %s is in both parts, or in neither", name, run.Key)
			}
		}
		if diff := cmp.Diff(storedPairs(), stored, cmp.AllowUnexported(Results{})); diff != "" {
			t.Errorf("%s: the stored results were changed: %s", name, diff)
		}
	}
}

func TestReconcileRefusesAChangeThatIsNotRedone(t *testing.T) {
	_, _, err := Reconcile(storedPairs(), pairManifest("2s"), Redo{Variants: []string{"follow"}})
	mismatch, _ := errors.AsType[Mismatch](err)
	if !slices.Equal(mismatch.Variants(), []string{"lead"}) || !strings.Contains(err.Error(), "in somewhere") {
		t.Error(err)
	}
}

func TestAFamilyThatIsRedoneLeavesTheManifest(t *testing.T) {
	keep, replace, _ := Reconcile(storedPairs(), Manifest{}, Redo{Families: []string{"own"}})
	if len(keep.Variants) != 2 || len(keep.Tunings) != 0 || keep.Missing() != nil {
		t.Errorf("kept %+v", keep.Manifest)
	}
	if len(replace.Variants) != 3 || len(replace.Tunings) != 1 || replace.Missing() != nil {
		t.Errorf("replaced %+v", replace.Manifest)
	}
}

func TestReplacedRunsAreKeptUnderTheManifestThatTheyHad(t *testing.T) {
	dir := store(t, t.TempDir(), pairManifest("1s"), storedPairs().Runs...)
	locked, _ := open(t, dir, pairManifest("2s"), Redo{Variants: []string{"lead"}})
	locked.Close()

	for folder, want := range map[string]struct {
		runs        int
		time        string
		hasSolution bool
	}{".": {2, "2s", false}, "replaced/1": {4, "1s", true}} {
		got, err := Read(filepath.Join(dir, folder))
		if err != nil {
			t.Fatal(err)
		}
		leader, _ := got.Variant("lead")
		_, err = os.Stat(filepath.Join(got.Dir, Key{"i", "lead", 1}.SolutionFile()))
		if len(got.Runs) != want.runs || leader.Settings["time"] != want.time || (err == nil) != want.hasSolution {
			t.Errorf("%s has %d runs of %+v, and the solution gives %v", folder, len(got.Runs), leader, err)
		}
	}
}
