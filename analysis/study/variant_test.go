package study

import (
	"slices"
	"testing"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

func TestTitles(t *testing.T) {
	variant := func(name, family, algorithm, pool, time string) records.Variant {
		settings := map[string]string{"pool": pool, "time": time}
		return records.Variant{Name: name, Family: family, Algorithm: algorithm, Settings: settings}
	}
	labelled := variant("x[pool=4]", "x", "grasp-rc", "4", "1s")
	labelled.Label = "Mine"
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
	if got := lists.Collect(nameVariants(variants), func(v Variant) string { return v.Title }); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNoTwoVariantsGetOneLabel(t *testing.T) {
	variants := nameVariants([]records.Variant{
		{Name: "a", Family: "a", Label: "Ours"}, {Name: "b", Family: "b", Label: "Ours"},
		{Name: "c", Family: "c", Label: "d"}, {Name: "d", Family: "d"},
		{Name: "e[pool=3]", Family: "e", Label: "E"}, {Name: "e[pool=3]@old", Family: "e@old", Label: "E"},
	})
	if got, want := Names(variants), "Ours (a), Ours (b), d (c), d, E[pool=3], E (e[pool=3]@old)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
