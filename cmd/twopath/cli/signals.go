package cli

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/twopath/twopath/internal/base/child"
)

// interruptible returns the context of a command. The first signal cancels it, which asks for an
// orderly end, and a MIP engine may take many seconds over that. A second one kills the engine, so
// that the command ends at once with what it has.
func interruptible() context.Context {
	const (
		noticeable = time.Second
		// lastMoment is for printing a result. A method that is deaf to the context gets no more.
		lastMoment = time.Second
	)
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	ctx, cancel := context.WithCancel(context.Background())
	kill := make(chan struct{})
	go func() {
		<-signals
		cancel()
		advice := time.AfterFunc(noticeable, func() {
			fmt.Fprintln(os.Stderr, "twopath: stopping; a second Ctrl-C ends it at once")
		})
		<-signals
		advice.Stop()
		close(kill)
		time.Sleep(lastMoment)
		os.Exit(1)
	}()
	return child.WithKill(ctx, kill)
}
