package grasp

import (
	"context"
	"time"

	"github.com/twopath/twopath/internal/base/cputime"
	"github.com/twopath/twopath/solver/problem"
)

// ReferenceIteration measures the mean CPU time of one iteration of MDM-GRASP-RC on the reference
// kernel. Iterations get cheaper once there are patterns, so it samples the whole of a
// 1000-iteration run, and lets the fast kernel do the iterations between the samples.
func ReferenceIteration(ctx context.Context, in *problem.Instance) (time.Duration, error) {
	// The stride is prime, so that the samples do not all fall on one pattern.
	const (
		stride     = 37
		iterations = 1000
	)
	search := NewSearch(in, 1, DefaultOptions())
	fast := search.kernel
	reference := newReferenceKernel(in)
	watch := cputime.Start()
	defer watch.Release()
	var total, samples time.Duration
	for i := range iterations {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		if i%stride != stride/2 {
			search.Step()
			continue
		}
		search.kernel = reference
		start := watch.Elapsed()
		search.Step()
		total += watch.Elapsed() - start
		samples++
		search.kernel = fast
	}
	return total / samples, nil
}
