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

	"github.com/twopath/twopath/internal/base/cputime"
)

// Command is a program to run without a shell.
type Command struct {
	Args []string
	Dir  string
	// Limit is the CPU time of the program and all its descendants. Zero is no limit.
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

// Run waits for the program, and then kills whatever is left of its descendants.
func Run(ctx context.Context, c Command) Outcome {
	// Watching is the harness's work, so it stays off the caller's thread and its CPU clock.
	done := make(chan Outcome)
	go func() {
		defer cputime.Claim()()
		done <- run(ctx, c)
	}()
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
	p := process{exited: make(chan struct{})}
	if err := p.start(c, group, &stdout, &stderr); err != nil {
		return Outcome{Err: err}
	}
	out.Stopped = p.watch(ctx, c.Limit)
	if out.Stopped {
		p.stop(ctx, c)
	}
	out.CPU = p.end()
	out.Err = p.err
	return out
}

// started is a program that runs, with a keeper or without.
type started struct {
	// root is the keeper, or else the program.
	root   int
	isKept bool
	// wait returns when the program itself has ended.
	wait func() error
	kill func()
	// spent comes after kill and wait. It is the time of all the processes that the root has waited
	// for.
	spent func() time.Duration
}

func startDirectly(program *exec.Cmd) (*started, error) {
	if err := program.Start(); err != nil {
		return nil, err
	}
	return &started{
		root:  program.Process.Pid,
		wait:  program.Wait,
		kill:  func() { _ = program.Process.Kill() },
		spent: func() time.Duration { return cpuOf(program) },
	}, nil
}

// cpuOf includes the children that an ended program has waited for.
func cpuOf(program *exec.Cmd) time.Duration {
	return program.ProcessState.UserTime() + program.ProcessState.SystemTime()
}

// process is a running Command.
type process struct {
	*started
	family family
	// err is set before exited is closed.
	err    error
	exited chan struct{}
	// cpu is the most time that the family has been seen to have used.
	cpu time.Duration
}

func (p *process) start(c Command, group guard, stdout, stderr *capture) (err error) {
	if err := errors.Join(stdout.start(), stderr.start()); err != nil {
		return err
	}
	program := exec.Command(c.Args[0], c.Args[1:]...)
	program.Dir = c.Dir
	program.Stdout = stdout.write
	program.Stderr = stderr.write
	program.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: group.id()}
	if p.started, err = startKept(program); err != nil {
		p.started, err = startDirectly(program)
	}
	if err != nil {
		return err
	}
	p.family = family{group: group.id(), root: p.root, rootIsKeeper: p.isKept}
	go func() {
		p.err = p.wait()
		close(p.exited)
	}()
	return nil
}

// stop asks all processes to finish, and waits for them. A wrapper may end at once, while the
// solver behind it still writes its solution.
func (p *process) stop(ctx context.Context, c Command) {
	kill, _ := ctx.Value(killKey{}).(<-chan struct{})
	outOfPatience := time.After(cmp.Or(c.Patience, patience))
	p.family.signalMembers(c.Stop)
	for p.isAlive() {
		select {
		case <-kill:
			return
		case <-outOfPatience:
			return
		case <-time.After(shortestPause):
		}
	}
}

// isAlive also knows of a program that cannot be seen.
func (p *process) isAlive() bool {
	select {
	case <-p.exited:
		return p.family.usage().alive
	default:
		return true
	}
}

// end kills whatever is left, and returns the time of all. That starts from what waiting reports,
// because watching may miss some: on macOS, ps forgets a child that has exited.
func (p *process) end() time.Duration {
	var unwaited time.Duration
	if !p.isKept {
		unwaited = p.family.usage().ofOthers
		p.family.signalMembers(syscall.SIGKILL)
	}
	p.kill()
	<-p.exited
	return max(p.cpu, p.spent()+unwaited)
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
