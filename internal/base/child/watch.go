package child

import (
	"context"
	"runtime"
	"time"
)

const (
	shortestPause = 20 * time.Millisecond
	longestPause  = 250 * time.Millisecond
)

// watch follows what a family spends. Time spent waiting for a free core is neither work nor sleep,
// so a busy machine shortens no run.
type watch struct {
	family family
	// cpu is the most time that the family has been seen to have used.
	cpu time.Duration
}

// interval is what a family did between two looks.
type interval struct {
	usage
	worked, slept time.Duration
}

// next pauses, and then looks again. It is false if the context ends first.
func (w *watch) next(ctx context.Context, pause time.Duration) (i interval, ok bool) {
	select {
	case <-ctx.Done():
		return i, false
	case <-time.After(pause):
	}
	i.usage = w.family.usage()
	i.worked = max(0, i.cpu-w.cpu)
	if !i.runnable {
		i.slept = max(0, pause-i.worked)
	}
	w.cpu += i.worked
	return i, true
}

// pauseWithin is so short that a family cannot spend what is left in it, even on every core at once.
func pauseWithin(left time.Duration) time.Duration {
	return min(max(left/time.Duration(runtime.NumCPU()+1), shortestPause), longestPause)
}

// awaitLimit returns when a Command has passed its limit, or when the context ends.
func (w *watch) awaitLimit(ctx context.Context, limit time.Duration) {
	const (
		// A program that watches its own clock gets this long, and 2% of its limit, to wrap up.
		overrun = 200 * time.Millisecond
		// Sleep counts against the limit only beyond this, so that slow disks cost nothing.
		freeSleep = time.Second
	)
	allowed := limit + limit/50 + overrun
	var slept time.Duration
	for left := limit; left > 0; left = allowed - w.cpu - max(0, slept-freeSleep) {
		i, ok := w.next(ctx, pauseWithin(left))
		if !ok {
			return
		}
		slept += i.slept
	}
}
