//go:build !linux

package cputime

import "time"

// SeesOtherThreads is true where [Stray] is right while claims are open.
const SeesOtherThreads = false

func (Stopwatch) fromAnyThread() func() time.Duration {
	return func() time.Duration { return 0 }
}
