package experiments

import (
	"strings"
	"testing"
	"time"

	"github.com/twopath/twopath/solver"
)

func TestTimesAddUp(t *testing.T) {
	var spec Limits
	for _, c := range []struct{ key, value, canonical string }{
		{"time", "1m", "60s"},
		{"time_per_node", "1", "1s"},
		{"time_per_edge", "10ms", "0.01s"},
		{"time_per_demand", "1ms", "0.001s"},
		{"iterations", "07", "7"},
		{"target", "5.50", "5.5"},
	} {
		if got, err := spec.Set(c.key, c.value); err != nil || got != c.canonical {
			t.Errorf("%s: %q, %v", c.key, got, err)
		}
	}
	got := spec.For(solver.Size{Nodes: 2, Edges: 3, Demands: 4})
	if got.Time != 62034*time.Millisecond || got.Iterations != 7 || *got.Target != 5.5 {
		t.Errorf("%+v", got)
	}
}

func TestAHugeSumDoesNotOverflow(t *testing.T) {
	var spec Limits
	_, _ = spec.Set("time_per_edge", "8000h")
	if got := spec.For(solver.Size{Edges: 50_000_000}).Time; got < 8000*time.Hour {
		t.Error(got)
	}
}

func TestAnErrorNamesItsKey(t *testing.T) {
	for _, key := range LimitKeys {
		if _, err := new(Limits).Set(key, "-1"); err == nil || !strings.HasPrefix(err.Error(), key+":") {
			t.Errorf("%s: %v", key, err)
		}
	}
}
