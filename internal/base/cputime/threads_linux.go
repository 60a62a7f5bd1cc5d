package cputime

import (
	"time"

	"golang.org/x/sys/unix"
)

// SeesOtherThreads is true where [Stray] is right while claims are open.
const SeesOtherThreads = true

// fromAnyThread must be called on the stopwatch's own thread.
func (s Stopwatch) fromAnyThread() func() time.Duration {
	// This is how pthread_getcpuclockid names a thread's clock.
	const threadSchedulerClock = 6
	clock := int32(^unix.Gettid()<<3 | threadSchedulerClock)
	return func() time.Duration { return read(clock) - s.start }
}
