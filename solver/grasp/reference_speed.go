package grasp

import (
	"context"
	"time"

	"github.com/twopath/twopath/internal/base/portable"
	"github.com/twopath/twopath/solver/problem"
)

// The reference kernel's work for a mean iteration of MDM-GRASP-RC is close to the sum of two
// terms, times the logarithm of the demands: the more there are, the more rounds a local search
// takes. The weights are in picoseconds, and `make bench BENCH=FitReferenceSpeed` prints them.
const (
	// Construction and local search price every node for every demand.
	perDemandAndNode = 3646
	// Each step of relinking looks at every demand.
	perDemandPair = 291
)

// ReferenceIteration is what the reference-speed clock charges for one iteration of MDM-GRASP-RC.
// It depends only on the numbers of nodes and demands, measures nothing, and never fails.
func ReferenceIteration(_ context.Context, in *problem.Instance) (time.Duration, error) {
	return referenceIteration(in), nil
}

func referenceIteration(in *problem.Instance) time.Duration {
	nodes, demands := int64(in.Nodes()), int64(len(in.Demands()))
	terms := demands * (nodes*perDemandAndNode + demands*perDemandPair)
	picoseconds := float64(terms) * portable.Log(float64(demands))
	return max(time.Duration(picoseconds/1000), time.Microsecond)
}
