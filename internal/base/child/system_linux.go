package child

import (
	"bytes"
	"os"
	"strconv"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// ownProgram is the running program, even if a new build has since taken its name.
func ownProgram() (string, error) { return "/proc/self/exe", nil }

func dyingWithParent() *syscall.SysProcAttr { return &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL} }

const adoptsOrphans = true

func becomeReaper() {
	// Where this is not allowed, a worker still sees all descendants whose parents live.
	_ = unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
	// In top it would be called exe.
	_ = os.WriteFile("/proc/self/comm", []byte("2path-worker"), 0)
}

// hasChildren leaves them for whoever is to wait for them.
func hasChildren() bool {
	var info unix.Siginfo
	return unix.Waitid(unix.P_ALL, 0, &info, unix.WEXITED|unix.WNOHANG|unix.WNOWAIT, nil) == nil
}

func allProcesses() (all []processInfo) {
	// /proc counts in hundredths of a second on every architecture that Go supports.
	const tick = 10 * time.Millisecond
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		pid, err := strconv.Atoi(entry.Name())
		if err != nil {
			continue
		}
		fields := statFields("/proc/" + entry.Name())
		if len(fields) < 15 {
			continue
		}
		number := func(place int) int {
			n, _ := strconv.Atoi(fields[place])
			return n
		}
		all = append(all, processInfo{
			pid:    pid,
			state:  fields[0][0],
			parent: number(1),
			group:  number(2),
			// Its own time and its children's each have a part for the user and one for the system.
			cpu: time.Duration(number(11)+number(12)+number(13)+number(14)) * tick,
		})
	}
	return all
}

// statFields are those after the program's name, which is in brackets and may hold any character.
func statFields(folder string) []string {
	stat, _ := os.ReadFile(folder + "/stat")
	return strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
}

// busiestState looks at all threads. The state of a process is only that of its first, which may
// wait for the others, as Java's does, or have ended before them.
func (p processInfo) busiestState() byte {
	state := p.state
	tasks := "/proc/" + strconv.Itoa(p.pid) + "/task/"
	threads, _ := os.ReadDir(tasks)
	for _, thread := range threads {
		if state == 'R' {
			break
		}
		if fields := statFields(tasks + thread.Name()); len(fields) > 0 && fields[0] != "Z" {
			state = fields[0][0]
		}
	}
	return state
}
