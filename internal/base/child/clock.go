package child

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/twopath/twopath/internal/base/cputime"
)

// excused is the CPU time that went to looking at processes, which is no part of any method.
var excused atomic.Int64

// excuse leaves the calling goroutine's time out of ProcessTime, up to the call of end.
func excuse() (end func()) {
	watch := cputime.Start()
	return func() {
		excused.Add(int64(watch.Elapsed()))
		watch.Release()
	}
}

// lastLook is what is known of the descendants that still run. Finding them is slow.
var lastLook struct {
	sync.Mutex
	goodUntil time.Time
	// cpu includes the descendants that had been waited for by then.
	cpu time.Duration
}

// ProcessTime returns the CPU time of this process and all its descendants so far.
func ProcessTime() time.Duration {
	// The system counts another process's time in steps of this length.
	const tick = 10 * time.Millisecond
	lastLook.Lock()
	defer lastLook.Unlock()
	waited := cputime.OfChildren()
	if start := time.Now(); start.After(lastLook.goodUntil) {
		if hasChildren() {
			lastLook.cpu = max(lastLook.cpu, waited+descendants.usage().cpu)
		}
		lastLook.goodUntil = start.Add(max(tick, 10*time.Since(start)))
	}
	return cputime.OfProcess() + max(waited, lastLook.cpu) - time.Duration(excused.Load())
}

// IsBusy reports whether something in this process, or in a descendant, spends CPU time while the
// caller rests. It takes a moment only if there are more goroutines than usual, or any children.
func IsBusy(usualGoroutines int) bool {
	const rest = 50 * time.Millisecond
	if runtime.NumGoroutine() <= usualGoroutines && !hasChildren() {
		return false
	}
	before := ProcessTime()
	time.Sleep(rest)
	return ProcessTime()-before > rest/10
}
