// Package child starts other processes, and sees to it that they end: a [Worker], which is this
// program again, and any other [Command] under a limit on its CPU time.
package child

import (
	"cmp"
	"context"
	"errors"
	"os"
	"os/exec"
	"runtime"
	"syscall"
	"time"

	"github.com/twopath/twopath/internal/base/cputime"
)

// Command is a program to run without a shell.
type Command struct {
	Args []string
	Dir  string
	// Limit is the CPU time of the program and all its descendants.
	Limit time.Duration
	// Stop asks the program to finish.
	Stop syscall.Signal
	// Patience is the time between that request and the kill. The default is half a second.
	Patience time.Duration
	// OwnsWorker says that this process is a worker, and does nothing else meanwhile. All orphans that
	// it adopts are then the program's, so that none slips away by a new session or a double fork.
	OwnsWorker bool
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
func Run(ctx context.Context, c Command) (out Outcome) {
	// On Linux the program dies with the thread that started it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if c.OwnsWorker {
		killDescendants()
	}
	var stdout, stderr capture
	program := exec.Command(c.Args[0], c.Args[1:]...)
	program.Dir = c.Dir
	program.Stdout, program.Stderr = &stdout, &stderr
	program.SysProcAttr = dyingWithParent()
	p, err := start(program)
	if err != nil {
		return Outcome{Err: err}
	}
	p.family.hasOurChildren = c.OwnsWorker
	out.Stopped = p.outlasts(ctx, c.Limit)
	if out.Stopped {
		p.stop(ctx, c)
	}
	out.CPU = p.end()
	out.Err = p.err
	out.Stdout, out.Stderr = stdout.String(), stderr.String()
	return out
}

// process is a program that runs in a group of its own.
type process struct {
	watch
	program *exec.Cmd
	// ofEarlierChildren is the time of those that had been waited for at its start.
	ofEarlierChildren time.Duration
	// life ends when the program itself has. By then the fields below it are set.
	life context.Context
	// ownCPU includes the children that it has waited for.
	ownCPU time.Duration
	err    error
}

func start(program *exec.Cmd) (*process, error) {
	p := &process{program: program, ofEarlierChildren: cputime.OfChildren()}
	program.SysProcAttr.Setpgid = true
	// A process that cannot be found any more may hold a stream open for ever.
	program.WaitDelay = patience
	if err := program.Start(); err != nil {
		return nil, err
	}
	p.family.group = program.Process.Pid
	life, end := context.WithCancel(context.Background())
	p.life = life
	go func() {
		defer end()
		var state *os.ProcessState
		// The Wait of exec.Cmd would also wait for whoever else has the program's streams.
		state, p.err = program.Process.Wait()
		if p.err != nil {
			return
		}
		p.ownCPU = state.UserTime() + state.SystemTime()
		if !state.Success() {
			p.err = errors.New(state.String())
		}
	}()
	return p, nil
}

func (p *process) hasExited() bool { return p.life.Err() != nil }

// outlasts returns when the program exits or must stop.
func (p *process) outlasts(ctx context.Context, limit time.Duration) (mustStop bool) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	context.AfterFunc(p.life, cancel)
	p.awaitLimit(ctx, limit)
	return !p.hasExited()
}

// stop asks all processes to finish, and waits for them. A wrapper may end at once, while the
// solver behind it still writes its solution.
func (p *process) stop(ctx context.Context, c Command) {
	kill, _ := ctx.Value(killKey{}).(<-chan struct{})
	outOfPatience := time.After(cmp.Or(c.Patience, patience))
	p.family.signal(c.Stop)
	for !p.hasExited() || p.family.usage().alive {
		select {
		case <-kill:
			return
		case <-outOfPatience:
			return
		case <-time.After(shortestPause):
		}
	}
}

// end kills whatever is left, and returns the time of all. That starts from what waiting reports,
// because watching may miss some: on macOS, ps forgets a child that has exited.
func (p *process) end() time.Duration {
	var unwaited time.Duration
	if groupIsLeft := syscall.Kill(-p.family.group, 0) == nil; groupIsLeft {
		unwaited = p.family.usage().ofOthers
		p.family.signal(syscall.SIGKILL)
	}
	_ = p.program.Process.Kill()
	<-p.life.Done()
	cpu := max(p.cpu, p.ownCPU+unwaited)
	if p.family.hasOurChildren && adoptsOrphans {
		killDescendants()
		cpu = max(cpu, cputime.OfChildren()-p.ofEarlierChildren)
	}
	// This only waits for the end of its output.
	_ = p.program.Wait()
	return cpu
}
