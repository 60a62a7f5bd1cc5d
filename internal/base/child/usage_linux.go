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
		stat, _ := os.ReadFile("/proc/" + entry.Name() + "/stat")
		// The program's name comes first, in brackets, and may hold any character.
		afterName := stat[bytes.LastIndexByte(stat, ')')+1:]
		fields := strings.Fields(string(afterName))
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
