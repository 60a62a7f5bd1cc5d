package child

import (
	"context"
	"runtime"
	"time"
)

const (
	// A program that watches its own clock gets this long, and 2% of its limit, to wrap up.
	overrun = 200 * time.Millisecond
	// Sleep counts against the limit only beyond this, so that slow disks cost nothing.
	freeSleep = time.Second

	shortestPause = 20 * time.Millisecond
	longestPause  = 250 * time.Millisecond
)

// watch returns when the program exits or must stop. Time spent waiting for a free core does not
// count, so a busy machine shortens no run.
func (p *process) watch(ctx context.Context, limit time.Duration) (mustStop bool) {
	allowed := limit + limit/50 + overrun
	left := limit
	var asleep time.Duration
	for {
		// Even on every core at once, the family cannot use up what is left before the next look.
		pause := left / time.Duration(runtime.NumCPU()+1)
		pause = min(max(pause, shortestPause), longestPause)
		select {
		case <-p.exited:
			return false
		case <-ctx.Done():
			return true
		case <-time.After(pause):
		}
		now := p.family.usage()
		if !now.runnable {
			worked := max(0, now.cpu-p.cpu)
			asleep += max(0, pause-worked)
		}
		p.cpu = max(p.cpu, now.cpu)
		if limit == 0 {
			left = time.Hour
			continue
		}
		left = allowed - p.cpu - max(0, asleep-freeSleep)
		if left <= 0 {
			return true
		}
	}
}
