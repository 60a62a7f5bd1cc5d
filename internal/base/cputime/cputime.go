// Package cputime reads one thread's CPU clock, so that runs side by side do not charge each other.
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

func thread() time.Duration {
	var now unix.Timespec
	if err := unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &now); err != nil {
		panic("this system has no thread CPU clock: " + err.Error())
	}
	return time.Duration(now.Nano())
}
