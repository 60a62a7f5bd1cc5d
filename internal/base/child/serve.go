package child

import (
	"encoding/gob"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"
)

// This file is what happens inside a worker.

// IsWorker reports whether this process was started as a worker, and has yet to Serve.
func IsWorker() bool { return os.Getenv(workerVariable) != "" }

// Serve is all that a worker does. It answers each request on the calling goroutine, and ends the
// process as soon as the parent lets go of it, which the parent's death does too.
func Serve[Request, Reply any](answer func(Request) Reply) {
	tempPrefix = os.Getenv(workerVariable)
	// An outside program may be twopath itself.
	_ = os.Unsetenv(workerVariable)
	syscall.CloseOnExec(requestFile)
	syscall.CloseOnExec(replyFile)
	// A scheduler signals every process, and a worker must outlive its descendants.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGHUP, syscall.SIGINT, syscall.SIGTERM, syscall.SIGPIPE)
	becomeReaper()

	requests := make(chan Request, 1)
	go func() {
		decoder := gob.NewDecoder(os.NewFile(requestFile, "requests"))
		for {
			var request Request
			if decoder.Decode(&request) != nil {
				exitCleanly()
			}
			requests <- request
		}
	}()
	replies := make(chan Reply)
	go send(replies)
	for request := range requests {
		replies <- answer(request)
	}
}

// message is what a worker sends: a reply, or word that it has made progress.
type message[Reply any] struct {
	IsHeartbeat bool
	Reply       Reply
}

var (
	// progress has an entry while a heartbeat is due. No timer sends those, since its ticks would
	// keep a sleeping worker from being seen as one.
	progress = make(chan struct{}, 1)
	// isNoted is true from some progress until a while after its heartbeat.
	isNoted atomic.Bool
)

// NoteProgress tells a worker's parent that the request is not stuck. It is quick enough for an
// inner loop, and has no effect in any other process.
func NoteProgress() {
	if !isNoted.Load() && !isNoted.Swap(true) {
		progress <- struct{}{}
	}
}

func send[Reply any](replies <-chan Reply) {
	encoder := gob.NewEncoder(os.NewFile(replyFile, "replies"))
	for {
		var m message[Reply]
		select {
		case m.Reply = <-replies:
		case <-progress:
			m.IsHeartbeat = true
			time.AfterFunc(longestPause, func() { isNoted.Store(false) })
		}
		if encoder.Encode(m) != nil {
			exitCleanly()
		}
	}
}

func exitCleanly() {
	// The method goes on meanwhile, and must make no further folder.
	workspaces.Lock()
	killDescendants()
	removeWorkspaces(tempPrefix)
	os.Exit(0)
}
