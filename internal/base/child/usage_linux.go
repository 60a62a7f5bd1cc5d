package child

import (
	"bytes"
	"os"
	"strconv"
	"strings"
	"time"
)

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
			// Each time is in two parts, for the user and for the system.
			cpu:       time.Duration(number(11)+number(12)) * tick,
			waitedCPU: time.Duration(number(13)+number(14)) * tick,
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
