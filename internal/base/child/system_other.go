//go:build !linux

package child

import (
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"time"
)

var programAtStart, _ = statOwnProgram()

func statOwnProgram() (os.FileInfo, string) {
	path, _ := os.Executable()
	info, _ := os.Stat(path)
	return info, path
}

// ownProgram fails if a new build has taken the name of the running program.
func ownProgram() (string, error) {
	now, path := statOwnProgram()
	if !os.SameFile(programAtStart, now) || !programAtStart.ModTime().Equal(now.ModTime()) {
		return "", fmt.Errorf("%s was rebuilt or removed while it ran", path)
	}
	return path, nil
}

func dyingWithParent() *syscall.SysProcAttr { return &syscall.SysProcAttr{} }

// Only Linux lets a process adopt orphans, and tell at little cost whether it has children.
const adoptsOrphans = false

func becomeReaper() {}

func hasChildren() bool { return false }

func allProcesses() (all []processInfo) {
	ps := exec.Command("/bin/ps", "-A", "-S",
		"-o", "pid=", "-o", "ppid=", "-o", "pgid=", "-o", "state=", "-o", "time=")
	listing, err := ps.Output()
	if err != nil {
		return nil
	}
	excused.Add(int64(ps.ProcessState.UserTime() + ps.ProcessState.SystemTime()))
	for line := range strings.Lines(string(listing)) {
		var p processInfo
		var state, clock string
		_, err := fmt.Sscan(line, &p.pid, &p.parent, &p.group, &state, &clock)
		if err != nil || p.pid == ps.Process.Pid {
			continue
		}
		seconds := 0.0
		for part := range strings.SplitSeq(clock, ":") {
			x, _ := strconv.ParseFloat(part, 64)
			seconds = 60*seconds + x
		}
		p.state = state[0]
		p.cpu = time.Duration(seconds * float64(time.Second))
		all = append(all, p)
	}
	return all
}

// busiestState is what ps gives, since that looks at all threads.
func (p processInfo) busiestState() byte { return p.state }
