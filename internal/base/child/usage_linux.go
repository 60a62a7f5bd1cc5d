package child

import (
	"bytes"
	"os"
	"strconv"
	"strings"
	"syscall"
	"time"
)

func membersOf(group int) (members []member) {
	// /proc counts in hundredths of a second on every architecture that Go supports.
	const tick = 10 * time.Millisecond
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		pid, err := strconv.Atoi(entry.Name())
		if err != nil {
			continue
		}
		if its, err := syscall.Getpgid(pid); err != nil || its != group {
			continue
		}
		stat, _ := os.ReadFile("/proc/" + entry.Name() + "/stat")
		// The program's name comes first, in brackets, and may hold any character.
		afterName := stat[bytes.LastIndexByte(stat, ')')+1:]
		fields := strings.Fields(string(afterName))
		if len(fields) < 15 {
			continue
		}
		m := member{pid: pid, runnable: fields[0] == "R"}
		// User and system time, of the process and of the children it has waited for.
		for _, field := range fields[11:15] {
			ticks, _ := strconv.Atoi(field)
			m.cpu += time.Duration(ticks) * tick
		}
		members = append(members, m)
	}
	return members
}
