package child

import (
	"cmp"
	"context"
	"errors"
	"time"
)

// Deadline says when a worker is stuck. A zero field is no limit.
type Deadline struct {
	// Due is the time that a request should take. Until then nobody looks.
	Due time.Duration
	// Grace is the CPU time and the sleep that it may spend after that.
	Grace time.Duration
	// LongestSleep is the most that it may sleep in one stretch.
	LongestSleep time.Duration
	// LongestStall is the most that it may go on without a call of NoteProgress.
	LongestStall time.Duration
	// OnStall, if set, is called at each look once a hundredth of that has passed.
	OnStall func()
}

// These end a request that has passed its Deadline.
var (
	ErrOverran   = errors.New("it went on beyond its grace")
	ErrOverslept = errors.New("it slept for too long")
	ErrStalled   = errors.New("it made no progress")
)

// awaitDeadline returns the limit that the worker has passed, or nil if the context ends first.
func (w *Worker) awaitDeadline(ctx context.Context, d Deadline) error {
	// A Command has a watch of its own, and an engine may take this long to obey that.
	const stopOfCommand = 35 * time.Second
	if _, ok := w.next(ctx, d.Due+time.Second); !ok {
		return nil
	}
	var spent, byCommands, sleep, stall time.Duration
	pause := min(max(cmp.Or(d.Grace, d.LongestSleep)/20, longestPause), 3*time.Second)
	for {
		i, ok := w.next(ctx, pause)
		if !ok {
			return nil
		}
		spent += i.worked + i.slept
		sleep += i.slept
		// Work on several cores makes a stall no longer.
		stall += min(i.worked+i.slept, pause)
		if i.hasOtherGroup {
			byCommands = stopOfCommand
		}
		cannotTell := i.hasOtherGroup || !SeesProcesses()
		if i.worked > 0 || cannotTell {
			sleep = 0
		}
		if w.hadHeartbeat.Swap(false) || cannotTell {
			stall = 0
		}
		switch {
		case exceeds(spent-byCommands, d.Grace):
			return ErrOverran
		case exceeds(sleep, d.LongestSleep):
			return ErrOverslept
		case exceeds(stall, d.LongestStall):
			return ErrStalled
		case exceeds(stall, d.LongestStall/100) && d.OnStall != nil:
			d.OnStall()
		}
	}
}

func exceeds(length, limit time.Duration) bool { return limit > 0 && length > limit }
