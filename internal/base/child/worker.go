package child

import (
	"context"
	"crypto/rand"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"sync/atomic"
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
	// hadHeartbeat is true if one has come since the last look.
	hadHeartbeat atomic.Bool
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

// Ask sends a request, and waits for the reply. After an error, which is the context's, that of a
// Deadline or the way in which the worker ended, the worker is closed.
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
		var err error
		reply, err = awaitReply[Reply](w)
		exchange <- err
	}()
	if err = errors.Join(w.awaitDeadline(waiting, deadline), ctx.Err()); err != nil {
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

func awaitReply[Reply any](w *Worker) (Reply, error) {
	for {
		var m message[Reply]
		if err := w.decoder.Decode(&m); err != nil || !m.IsHeartbeat {
			return m.Reply, err
		}
		w.hadHeartbeat.Store(true)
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
