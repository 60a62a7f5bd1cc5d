package tune

import (
	"fmt"

	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/experiments/plan"
)

// checkDesign fails if even a win on every test instance would not be significant.
func checkDesign(t *plan.Tuning) error {
	test := t.Rehearsal.Experiments[0]
	networks := map[string]bool{}
	for _, in := range test.Instances {
		networks[in.SHA256] = true
	}
	contenders, baselines := 0, 0
	for _, v := range test.Variants {
		if !v.Once() {
			contenders++
		}
		if v.Family == test.Baseline {
			baselines++
		}
	}
	// The defaults are corrected by themselves. A winner is always compared with them at least.
	comparisons := max(1, contenders-len(t.Tuned)-max(1, baselines))
	if needed := stats.FewestPairs(comparisons); len(networks) < needed {
		return fmt.Errorf("this test is too small to reach a verdict: no result can be significant "+
			"on fewer than %d test instances, and it has %d",
			needed, len(networks))
	}
	return nil
}
