// Package cputime reads the CPU clocks of a goroutine and of the process.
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

// OfProcess is the time of all threads so far.
func OfProcess() time.Duration { return read(unix.CLOCK_PROCESS_CPUTIME_ID) }

// OfChildren is the time of the child processes that have been waited for.
func OfChildren() time.Duration {
	var usage unix.Rusage
	_ = unix.Getrusage(unix.RUSAGE_CHILDREN, &usage)
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func read(clock int32) time.Duration {
	var now unix.Timespec
	if err := unix.ClockGettime(clock, &now); err != nil {
		panic("this system has no CPU clock: " + err.Error())
	}
	return time.Duration(now.Nano())
}
