// Package cputime tells whose CPU time is whose. Each run has its own thread's clock, so that runs
// side by side do not charge each other, and the books show what was spent on no such thread.
package cputime

import (
	"runtime"
	"time"

	"golang.org/x/sys/unix"
)

// Stopwatch measures the goroutine that started it, and must be read on that goroutine.
type Stopwatch struct{ start time.Duration }

// Start ties the calling goroutine to its thread until Release.
func Start() Stopwatch {
	runtime.LockOSThread()
	return Stopwatch{thread()}
}

// Elapsed is the CPU time since Start.
func (s Stopwatch) Elapsed() time.Duration { return thread() - s.start }

// Release frees the thread.
func (Stopwatch) Release() { runtime.UnlockOSThread() }

func thread() time.Duration { return read(unix.CLOCK_THREAD_CPUTIME_ID) }

func read(clock int32) time.Duration {
	var now unix.Timespec
	if err := unix.ClockGettime(clock, &now); err != nil {
		panic("this system has no CPU clock: " + err.Error())
	}
	return time.Duration(now.Nano())
}
