package study_test

import (
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

func TestWhoIsTheBaseline(t *testing.T) {
	plain := func(name string) records.Variant { return records.Variant{Name: name, Family: name} }
	follower := func(family, leader string) records.Variant {
		settings := map[string]string{"same_time_as": leader}
		return records.Variant{Name: family + "[" + leader + "]", Family: family, Settings: settings}
	}
	timed := func(family, time string) records.Variant {
		return records.Variant{Name: family + time, Family: family, Settings: map[string]string{"time": time}}
	}
	const mdm = "mdm-grasp-rc"
	for _, c := range []struct {
		named    string
		variants []records.Variant
		want     string
	}{
		{"", []records.Variant{plain("a"), plain("b")}, "b against a"},
		{"", []records.Variant{plain("a"), plain(mdm)}, "a against mdm-grasp-rc"},
		{"a", []records.Variant{plain(mdm), plain("a")}, "mdm-grasp-rc against a"},
		{"", []records.Variant{plain("a"), plain("b"), follower(mdm, "a"), follower(mdm, "b")},
			"a against mdm-grasp-rc[a], b against mdm-grasp-rc[b]"},
		{"x", []records.Variant{plain("a"), plain("b"), follower("x", "a"), follower("x", "b"), follower("y", "b")},
			"a against x[a], b against x[b], y[b] against x[b]"},
		{"x", []records.Variant{timed("a", "1s"), timed("a", "2s"), timed("x", "2s"), timed("x", "1s"), follower("y", "a1s")},
			"a1s against x1s, a2s against x2s, y[a1s] against x1s"},
	} {
		s := studies.Invent(c.variants, 1, 1, func(*records.Run, int, int) {})
		s.Whole.Baseline = c.named
		pairs := lists.Collect(s.Challengers(), func(v study.Variant) string { return v.Name + " against " + s.BaselineOf(v).Name })
		if got := strings.Join(pairs, ", "); got != c.want {
			t.Errorf("with the baseline %q: got %s, want %s", c.named, got, c.want)
		}
	}
}
