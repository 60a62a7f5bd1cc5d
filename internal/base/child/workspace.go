// Package child runs another program under a CPU deadline, and leaves no process or file behind,
// even when this program is killed.
package child

import (
	"crypto/rand"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
)

// guard is a shell that leads a process group and runs its script when this program lets go of a
// pipe. The kernel does that on any death, so the script runs even after SIGKILL.
type guard struct {
	shell *exec.Cmd
	pipe  *os.File
}

func startGuard(script, argument string) (guard, error) {
	read, write, err := os.Pipe()
	if err != nil {
		return guard{}, err
	}
	defer read.Close()
	shell := exec.Command("/bin/sh", "-c", `trap "" HUP INT TERM; read -r _; `+script, "twopath-guard", argument)
	shell.Stdin, shell.Env, shell.SysProcAttr = read, []string{"PATH=" + os.Getenv("PATH") + ":/usr/bin:/bin"}, &syscall.SysProcAttr{Setpgid: true}
	if err := shell.Start(); err != nil {
		write.Close()
		return guard{}, err
	}
	return guard{shell, write}, nil
}

func (g guard) signal(signal syscall.Signal) { _ = syscall.Kill(-g.shell.Process.Pid, signal) }

// kill ends the group, and the guard with it.
func (g guard) kill() {
	g.signal(syscall.SIGKILL)
	_ = g.shell.Wait()
	g.pipe.Close()
}

// Workspace is a temporary directory.
type Workspace struct {
	Dir   string
	guard guard
}

// NewWorkspace makes the directory, which lasts until Close or the end of this program.
func NewWorkspace() (*Workspace, error) {
	dir, err := filepath.Abs(filepath.Join(os.TempDir(), "twopath-"+rand.Text()))
	if err != nil {
		return nil, err
	}
	// The second try is for a child that wrote a file in its last moment.
	g, err := startGuard(`rm -rf -- "$1" || { sleep 1; rm -rf -- "$1"; }`, dir)
	if err != nil {
		return nil, err
	}
	if err := os.Mkdir(dir, 0o700); err != nil {
		g.kill()
		return nil, err
	}
	return &Workspace{dir, g}, nil
}

// Path names a file in the directory.
func (w *Workspace) Path(name string) string { return filepath.Join(w.Dir, name) }

// Close removes the directory.
func (w *Workspace) Close() {
	_ = os.RemoveAll(w.Dir)
	w.guard.kill()
}
