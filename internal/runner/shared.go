package runner

import (
	"context"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/twopath/twopath/internal/plan"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/problem"
)

// sharedInstance is what the units of one instance have in common. Each part is made when it is
// first asked for, and freed when the last unit ends.
type sharedInstance struct {
	load func() (*problem.Instance, error)
	// referenceSeconds is the reference kernel's time for one iteration, or 0 without that clock.
	referenceSeconds func() (float64, error)
}

func (x *execution) share(ctx context.Context, in *plan.Instance) sharedInstance {
	load := sync.OnceValues(func() (*problem.Instance, error) { return loadUnchanged(in) })
	calibrate := func() (float64, error) {
		instance, err := load()
		if err != nil || !x.ReferenceClock {
			return 0, err
		}
		if stored := x.storedCalibration(in); stored > 0 {
			return stored, nil
		}
		iteration, err := grasp.ReferenceIteration(ctx, instance)
		return max(toSeconds(iteration), records.Resolution), err
	}
	return sharedInstance{load: load, referenceSeconds: sync.OnceValues(calibrate)}
}

func (x *execution) storedCalibration(in *plan.Instance) float64 {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	for _, run := range x.store.Runs {
		sameConditions := run.Instance == in.Name && run.Machine == x.machine.ID
		if sameConditions && run.ReferenceIterationSeconds > 0 {
			return run.ReferenceIterationSeconds
		}
	}
	return 0
}

// calibrateAhead gives a worker the calibration of an instance whose runs are still to come. No
// run can be stored without it, and it may take several times as long as one.
func (x *execution) calibrateAhead(workers *errgroup.Group, shared sharedInstance) {
	if !x.ReferenceClock {
		return
	}
	workers.Go(func() error {
		// The instance's own runs report a failure, so that those before them can still finish.
		_, _ = shared.referenceSeconds()
		return nil
	})
}
