package cputime

import (
	"sync"
	"time"

	"golang.org/x/sys/unix"
)

// Go cannot tell which goroutine has started which. The books therefore hold all the time whose
// cause is known, and what the process has used beyond that is stray.
var books = struct {
	sync.Mutex
	explained time.Duration
	claims    map[*claim]bool
}{claims: map[*claim]bool{}}

type claim struct {
	// soFar may be called on any thread.
	soFar func() time.Duration
}

// Claim explains the time of the calling goroutine until it calls release. Claims must not nest.
func Claim() (release func()) {
	watch := Start()
	c := &claim{soFar: watch.fromAnyThread()}
	books.Lock()
	defer books.Unlock()
	books.claims[c] = true
	return func() {
		books.Lock()
		defer books.Unlock()
		delete(books.claims, c)
		books.explained += watch.Elapsed()
		watch.Release()
	}
}

// Explain books time of an unclaimed goroutine, or of a child process that has been waited for.
func Explain(cpu time.Duration) {
	books.Lock()
	defer books.Unlock()
	books.explained += cpu
}

// Stray is the time of this process and its children that nobody has explained so far. Only the
// difference of two readings means anything.
func Stray() time.Duration {
	books.Lock()
	defer books.Unlock()
	explained := books.explained
	// Reading a thread's clock brings that of the process up to date, so the threads come first.
	for c := range books.claims {
		explained += c.soFar()
	}
	return read(unix.CLOCK_PROCESS_CPUTIME_ID) + ofChildren() - explained
}

func ofChildren() time.Duration {
	var usage unix.Rusage
	_ = unix.Getrusage(unix.RUSAGE_CHILDREN, &usage)
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
