package child

import (
	"context"
	"os/exec"
	"runtime"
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
	// Stop asks the program to finish, shortly before it is killed.
	Stop syscall.Signal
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

const (
	// A program that watches its own clock gets this long, and 2% of its limit, to wrap up.
	overrun = 200 * time.Millisecond
	// Sleep counts against the limit only beyond this, so that slow disks cost nothing.
	freeSleep = time.Second
	// patience is the time between the request to stop and the kill.
	patience = 500 * time.Millisecond
)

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
		out.Stdout, out.Stderr = stdout.finish(), stderr.finish()
	}()
	cmd := exec.Command(c.Args[0], c.Args[1:]...)
	cmd.Dir, cmd.SysProcAttr = c.Dir, &syscall.SysProcAttr{Setpgid: true, Pgid: group.shell.Process.Pid}
	if cmd.Stdout, err = stdout.start(); err == nil {
		cmd.Stderr, err = stderr.start()
	}
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return Outcome{Err: err}
	}
	exited := make(chan struct{})
	go func() {
		err = cmd.Wait()
		close(exited)
	}()
	if out.CPU, out.Stopped = watch(ctx, group, c.Limit, exited); out.Stopped {
		group.signal(c.Stop)
		select {
		case <-exited:
		case <-time.After(patience):
			out.CPU = max(out.CPU, usage(group.shell.Process.Pid).cpu)
			group.signal(syscall.SIGKILL)
			// This reaches a program that has left its group.
			_ = cmd.Process.Kill()
			<-exited
		}
	}
	survivors := usage(group.shell.Process.Pid).cpu
	out.CPU, out.Err = max(out.CPU, cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime()+survivors), err
	return out
}

// watch returns when the program exits or must stop. Time spent waiting for a free core does not
// count, so a busy machine shortens no run.
func watch(ctx context.Context, group guard, limit time.Duration, exited <-chan struct{}) (cpu time.Duration, stop bool) {
	var asleep time.Duration
	for left := limit; ; {
		pause := min(max(left/time.Duration(runtime.NumCPU()+1), 20*time.Millisecond), 250*time.Millisecond)
		select {
		case <-exited:
			return cpu, false
		case <-ctx.Done():
			return cpu, true
		case <-time.After(pause):
		}
		now := usage(group.shell.Process.Pid)
		if !now.runnable {
			asleep += max(0, pause-max(0, now.cpu-cpu))
		}
		cpu = max(cpu, now.cpu)
		if limit == 0 {
			left = time.Hour
		} else if left = limit + limit/50 + overrun - cpu - max(0, asleep-freeSleep); left <= 0 {
			return cpu, true
		}
	}
}

// groupUsage is a look at the processes of one group.
type groupUsage struct {
	cpu      time.Duration
	runnable bool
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
