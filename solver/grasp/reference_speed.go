package grasp

import (
	"context"
	"time"

	"github.com/twopath/twopath/solver/problem"
)

// The reference kernel's work for a mean iteration of MDM-GRASP-RC is close to the sum of two terms.
// Their weights are in picoseconds, and `make bench BENCH=FitReferenceSpeed` prints them.
const (
	// Construction and local search price every node for every demand.
	perDemandAndNode = 24197
	// Each step of relinking looks at every demand.
	perDemandPair = 1918
)

// ReferenceIteration is what the reference-speed clock charges for one iteration of MDM-GRASP-RC.
// It depends only on the numbers of nodes and demands, measures nothing, and never fails.
func ReferenceIteration(_ context.Context, in *problem.Instance) (time.Duration, error) {
	return referenceIteration(in), nil
}

func referenceIteration(in *problem.Instance) time.Duration {
	nodes, demands := int64(in.Nodes()), int64(len(in.Demands()))
	picoseconds := demands * (nodes*perDemandAndNode + demands*perDemandPair)
	return max(time.Duration(picoseconds/1000), time.Microsecond)
}
