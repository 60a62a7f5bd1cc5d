package study

import (
	"slices"
	"testing"

	"github.com/twopath/twopath/internal/records"
)

func TestTitles(t *testing.T) {
	variant := func(name, family, algorithm, pool, time string) records.Variant {
		settings := map[string]string{"pool": pool, "time": time}
		return records.Variant{Name: name, Family: family, Algorithm: algorithm, Settings: settings}
	}
	labelled := variant("Mine[pool=4]", "x", "grasp-rc", "4", "1s")
	labelled.Label, labelled.StoredName = "Mine", "x[pool=4]"
	variants := []records.Variant{
		variant("grasp-rc", "grasp-rc", "grasp-rc", "10", "1s"),
		variant("grasp-rc2", "grasp-rc2", "grasp-rc", "11", "1s"),
		variant("less[pool=3]", "less", "grasp-rc", "3", "1s"),
		variant("longer[pool=3]", "longer", "grasp-rc", "3", "2s"),
		variant("mpo[pool=3 time=2s]", "mpo", "mpo", "3", "2s"),
		labelled,
		variant("one[pool=5]", "one", "grasp-rc", "5", "1s"),
		variant("other[pool=5]", "other", "grasp-rc", "5", "1s"),
	}
	want := []string{
		"GRASP-RC", "grasp-rc2", "GRASP-RC (pool = 3)", "longer (pool = 3)", "MPO (pool = 3, time = 2s)",
		"Mine (pool = 4)", "one[pool=5]", "other[pool=5]",
	}
	giveTitles(variants)
	if got := Collect(variants, records.Variant.Shown); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
