package grasp

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
)

func (s *Search) traceRow() string {
	backward, forward := s.backward.cost, s.forward.cost
	if s.pool.size < 2 {
		backward, forward = 0, 0
	}
	return fmt.Sprintf("%d,%d,%d,%d,%d,%d,%d,%d", s.iteration, len(s.patterns),
		s.constructed, s.x.cost, backward, forward, s.best.cost, s.random)
}

func TestFollowsIndependentTraces(t *testing.T) {
	for _, c := range []struct {
		instance   string
		reference  bool
		iterations int
	}{{"a100-1", false, 1000}, {"a100-1", true, 300}, {"a500-1", false, 1000}, {"a500-1", true, 3}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			data, err := os.ReadFile("testdata/trace-" + c.instance + "-seed1.csv")
			if err != nil {
				t.Fatal(err)
			}
			options := DefaultOptions()
			options.reference = c.reference
			search := NewSearch(testkit.Named(t, c.instance), 1, options)
			for _, want := range strings.Fields(string(data))[1 : 1+c.iterations] {
				search.Step()
				if got := search.traceRow(); got != want {
					t.Fatalf("got  %s\nwant %s", got, want)
				}
			}
		})
	}
}
