package child

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"syscall"
	"time"
)

// A worker is a second process of this very program. Whichever of the two ends first, and however
// it ends, the other removes the worker's descendants and its temporary folders.

const (
	// workerVariable marks a worker. Its value starts the names of the worker's temporary folders.
	workerVariable = "TWOPATH_WORKER"
	// Requests and replies have the first descriptors after the standard three, since methods print.
	requestFile, replyFile = 3, 4
)

// Launcher is the command that starts a worker, if it is set. A test uses it for an emulator.
var Launcher []string

// Worker is such a process, as its parent sees it.
type Worker struct {
	*process
	requests, replies *os.File
	encoder           *gob.Encoder
	decoder           *gob.Decoder
	printed           capture
	tempPrefix        string
}

// StartWorker starts this program again. What the worker prints goes to this program's streams.
func StartWorker() (w *Worker, err error) {
	program, err := workerCommand()
	if err != nil {
		return nil, err
	}
	w = &Worker{tempPrefix: tempPrefix + rand.Text() + "-"}
	itsRequests, requests, errOfRequests := os.Pipe()
	replies, itsReplies, errOfReplies := os.Pipe()
	defer itsRequests.Close()
	defer itsReplies.Close()
	w.requests, w.encoder = requests, gob.NewEncoder(requests)
	w.replies, w.decoder = replies, gob.NewDecoder(replies)

	program.Env = append(os.Environ(), workerVariable+"="+w.tempPrefix)
	program.ExtraFiles = []*os.File{itsRequests, itsReplies}
	program.Stdout = io.MultiWriter(&w.printed, os.Stdout)
	program.Stderr = io.MultiWriter(&w.printed, os.Stderr)
	program.SysProcAttr = &syscall.SysProcAttr{}
	if err = errors.Join(errOfRequests, errOfReplies); err == nil {
		w.process, err = start(program)
	}
	if err != nil {
		requests.Close()
		replies.Close()
		return nil, fmt.Errorf("cannot start a worker process: %w", err)
	}
	// A process that the worker has started may keep the pipe open beyond the worker's end.
	context.AfterFunc(w.life, func() { _ = replies.SetReadDeadline(time.Now().Add(patience)) })
	return w, nil
}

func workerCommand() (*exec.Cmd, error) {
	if Launcher != nil {
		return exec.Command(Launcher[0], Launcher[1:]...), nil
	}
	path, err := ownProgram()
	return &exec.Cmd{Path: path, Args: []string{os.Args[0], "worker"}}, err
}

// Deadline says when a worker is stuck. The zero value never says so.
type Deadline struct {
	// Due is the time that a request should take. Until then nobody looks.
	Due time.Duration
	// Grace is the CPU time and the sleep that it may spend after that. Zero is any amount.
	Grace time.Duration
	// LongestSleep is the most that it may sleep in one stretch after that. Zero is any length.
	LongestSleep time.Duration
}

// ErrStuck ends a request that has passed its Deadline.
var ErrStuck = errors.New("stuck")

// Ask sends a request, and waits for the reply. After an error, which is the context's, ErrStuck or
// the way in which the worker ended, the worker is closed.
func Ask[Request, Reply any](
	ctx context.Context, w *Worker, request Request, deadline Deadline,
) (reply Reply, err error) {
	waiting, stopWaiting := context.WithCancel(ctx)
	defer stopWaiting()
	exchange := make(chan error, 1)
	go func() {
		defer stopWaiting()
		// If the request does not get through, no reply comes either.
		_ = w.encoder.Encode(request)
		exchange <- w.decoder.Decode(&reply)
	}()
	if isStuck := w.passes(waiting, deadline); isStuck {
		err = ErrStuck
	}
	if err = errors.Join(err, ctx.Err()); err != nil {
		w.Close()
		<-exchange
		return reply, err
	}
	if <-exchange == nil {
		return reply, nil
	}
	w.Close()
	if w.err == nil {
		return reply, errors.New("exit status 0")
	}
	return reply, w.err
}

// passes returns when the worker has passed a deadline, or else when the context ends.
func (w *Worker) passes(ctx context.Context, d Deadline) bool {
	// A Command has a watch of its own, and an engine may take this long to obey that.
	const stopOfCommand = 35 * time.Second
	if _, ok := w.next(ctx, d.Due+time.Second); !ok {
		return false
	}
	var spent, byCommands, stretch time.Duration
	pause := min(max(cmp.Or(d.Grace, d.LongestSleep)/20, longestPause), 3*time.Second)
	for {
		i, ok := w.next(ctx, pause)
		if !ok {
			return false
		}
		spent += i.worked + i.slept
		stretch += i.slept
		if i.hasOtherGroup {
			byCommands = stopOfCommand
		}
		if mayBeAwake := i.worked > 0 || i.hasOtherGroup || !SeesProcesses(); mayBeAwake {
			stretch = 0
		}
		overran := d.Grace > 0 && spent > d.Grace+byCommands
		overslept := d.LongestSleep > 0 && stretch > d.LongestSleep
		if overran || overslept {
			return true
		}
	}
}

// CPU is all the time that a closed worker took.
func (w *Worker) CPU() time.Duration { return w.cpu }

// LastWords is the end of what a closed worker printed.
func (w *Worker) LastWords() string { return lastWordsOfGo(w.printed.String()) }

// Close ends the worker and all that it has started. It may be called again.
func (w *Worker) Close() {
	const toCleanUp = 3 * time.Second
	if w.requests.Close() != nil {
		return
	}
	select {
	case <-w.life.Done():
	case <-time.After(toCleanUp):
	}
	w.cpu = w.end()
	w.replies.Close()
	removeWorkspaces(w.tempPrefix)
}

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
	replies := gob.NewEncoder(os.NewFile(replyFile, "replies"))
	for request := range requests {
		if replies.Encode(answer(request)) != nil {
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
