// Package child runs another program under a CPU deadline, and leaves no process or file behind,
// even when this program is killed.
package child

import (
	"cmp"
	"context"
	"errors"
	"os/exec"
	"strings"
	"syscall"
	"time"
)

// Command is a program to run without a shell.
type Command struct {
	Args []string
	Dir  string
	// Limit is the CPU time of the whole process group. Zero is no limit.
	Limit time.Duration
	// Stop asks the program to finish.
	Stop syscall.Signal
	// Patience is the time between that request and the kill. The default is half a second.
	Patience time.Duration
}

type killKey struct{}

// WithKill returns a context under which no program gets its Patience once kill is closed.
func WithKill(ctx context.Context, kill <-chan struct{}) context.Context {
	return context.WithValue(ctx, killKey{}, kill)
}

// Outcome is what became of a Command.
type Outcome struct {
	CPU time.Duration
	// Stopped is true if the program passed its deadline or the context ended.
	Stopped bool
	// Err is a failure to start, a signal, or an exit code other than zero.
	Err error
	// Stdout and Stderr hold the start and the end of each stream.
	Stdout, Stderr string
}

const patience = 500 * time.Millisecond

// Run waits for the program, and then kills whatever is left of its process group.
func Run(ctx context.Context, c Command) Outcome {
	// Watching is the harness's work, so it stays off the caller's thread and its CPU clock.
	done := make(chan Outcome)
	go func() { done <- run(ctx, c) }()
	return <-done
}

func run(ctx context.Context, c Command) (out Outcome) {
	group, err := startGuard("kill -KILL 0", "")
	if err != nil {
		return Outcome{Err: err}
	}
	var stdout, stderr capture
	defer func() {
		group.kill()
		out.Stdout = stdout.finish()
		out.Stderr = stderr.finish()
	}()
	p := process{group: group, exited: make(chan struct{})}
	if err := p.start(c, &stdout, &stderr); err != nil {
		return Outcome{Err: err}
	}
	out.Stopped = p.watch(ctx, c.Limit)
	if out.Stopped {
		p.stop(ctx, c)
	}
	out.CPU = p.finalTime()
	out.Err = p.err
	return out
}

// process is a running Command.
type process struct {
	cmd   *exec.Cmd
	group guard
	// err is set before exited is closed.
	err    error
	exited chan struct{}
	// cpu is the most time that the group has been seen to have used.
	cpu time.Duration
	// killed is the time of the group's other processes, if they had to be killed with the program.
	killed time.Duration
}

func (p *process) start(c Command, stdout, stderr *capture) error {
	if err := errors.Join(stdout.start(), stderr.start()); err != nil {
		return err
	}
	p.cmd = exec.Command(c.Args[0], c.Args[1:]...)
	p.cmd.Dir = c.Dir
	p.cmd.Stdout = stdout.write
	p.cmd.Stderr = stderr.write
	p.cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: p.group.id()}
	if err := p.cmd.Start(); err != nil {
		return err
	}
	go func() {
		p.err = p.cmd.Wait()
		close(p.exited)
	}()
	return nil
}

// stop asks, waits, and then kills.
func (p *process) stop(ctx context.Context, c Command) {
	kill, _ := ctx.Value(killKey{}).(<-chan struct{})
	p.group.signal(c.Stop)
	select {
	case <-p.exited:
		return
	case <-kill:
	case <-time.After(cmp.Or(c.Patience, patience)):
	}
	last := usage(p.group.id(), p.cmd.Process.Pid)
	p.cpu = max(p.cpu, last.cpu)
	p.killed = last.ofOthers
	p.group.signal(syscall.SIGKILL)
	// This reaches a program that has left its group.
	_ = p.cmd.Process.Kill()
	<-p.exited
}

// finalTime starts from what wait reports, which covers the program and the children that it has
// waited for. Watching the group may miss those: on macOS, ps forgets a child that has exited.
func (p *process) finalTime() time.Duration {
	waited := p.cmd.ProcessState.UserTime() + p.cmd.ProcessState.SystemTime()
	survivors := usage(p.group.id(), p.cmd.Process.Pid).ofOthers
	return max(p.cpu, waited+max(survivors, p.killed))
}

// LastWords is the end of what a program printed, for a message.
func LastWords(output string) string {
	const longest = 2000
	output = strings.TrimSpace(output)
	if len(output) > longest {
		output = "[...] " + output[len(output)-longest:]
	}
	return strings.ToValidUTF8(output, "?")
}
