package compare

import (
	"testing"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

func TestAMethodLooksTheSameInWhateverCompany(t *testing.T) {
	mpo := records.Variant{Name: "mpo[num_fix=70]", Algorithm: "mpo"}
	baseline := records.Variant{Name: "mdm-grasp-rc", Algorithm: "mdm-grasp-rc"}
	second := records.Variant{Name: "mpo2", Algorithm: "mpo"}
	own := records.Variant{Name: "mine", Algorithm: records.CommandAlgorithm}
	for _, variants := range [][]records.Variant{{mpo, baseline}, {own, baseline, mpo, second}} {
		series := seriesOf(studies.Invent(variants, 1, 1, func(*records.Run, int, int) {}))
		distinct := lists.SortedSet(lists.Collect(variants, func(v records.Variant) int { return series[v.Name] }))
		if series[mpo.Name] != MPOSeries || series[baseline.Name] != BaselineSeries || len(distinct) < len(variants) {
			t.Errorf("got the series %v", series)
		}
	}
}
