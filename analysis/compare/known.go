package compare

import (
	"bytes"
	"encoding/csv"
	"slices"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// KnownCosts are the lowest verified costs that earlier work has found.
type KnownCosts []knownCost

type knownCost struct {
	instance, checksum string
	cost               float64
}

// ReadKnownCosts takes CSV with a header and the columns instance, sha256 and cost.
func ReadKnownCosts(data []byte) (KnownCosts, error) {
	lines, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil {
		return nil, err
	}
	return lists.Collect(lines[1:], func(cells []string) knownCost {
		return knownCost{cells[0], cells[1], records.Amount(cells[2]).Float()}
	}), nil
}

// bestOn is the lowest verified cost, known or in the study. Only where there is none does it take
// an unverified one.
func (k KnownCosts) bestOn(s *study.Study, in records.Instance) float64 {
	var verified, unverified []float64
	for _, v := range s.Variants {
		costs := study.Costs(s.Solved(in, v))
		if v.Imported() {
			unverified = append(unverified, costs...)
		} else {
			verified = append(verified, costs...)
		}
	}
	// An instance that only a plain table names has no checksum.
	at := slices.IndexFunc(k, func(known knownCost) bool {
		return known.checksum == in.SHA256 || in.SHA256 == "" && known.instance == in.Name
	})
	if at >= 0 {
		verified = append(verified, k[at].cost)
	}
	if verified == nil {
		return study.Least(unverified)
	}
	return study.Least(verified)
}
