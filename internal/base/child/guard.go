package child

import (
	"os"
	"os/exec"
	"syscall"

	"github.com/twopath/twopath/internal/base/cputime"
)

// guard is a shell that leads a process group and runs its script when this program lets go of a
// pipe. The kernel does that on any death, so the script runs even after SIGKILL.
type guard struct {
	shell *exec.Cmd
	pipe  *os.File
}

func startGuard(script, argument string) (guard, error) {
	const waitForPipe = `trap "" HUP INT TERM; read -r _; `
	read, write, err := os.Pipe()
	if err != nil {
		return guard{}, err
	}
	defer read.Close()
	shell := exec.Command("/bin/sh", "-c", waitForPipe+script, "twopath-guard", argument)
	shell.Stdin = read
	shell.Env = []string{"PATH=" + os.Getenv("PATH") + ":/usr/bin:/bin"}
	shell.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := shell.Start(); err != nil {
		write.Close()
		return guard{}, err
	}
	return guard{shell, write}, nil
}

// id is that of the process group.
func (g guard) id() int { return g.shell.Process.Pid }

func (g guard) signal(signal syscall.Signal) { _ = syscall.Kill(-g.id(), signal) }

// kill ends the group, and the guard with it.
func (g guard) kill() {
	g.signal(syscall.SIGKILL)
	_ = g.shell.Wait()
	cputime.Explain(cpuOf(g.shell))
	g.pipe.Close()
}
