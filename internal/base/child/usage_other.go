//go:build !linux

package child

import (
	"os/exec"
	"strconv"
	"strings"
	"time"
)

func membersOf(group int) (members []member) {
	ps := exec.Command("/bin/ps", "-A", "-S",
		"-o", "pgid=", "-o", "pid=", "-o", "state=", "-o", "time=")
	listing, _ := ps.Output()
	for line := range strings.Lines(string(listing)) {
		fields := strings.Fields(line)
		if len(fields) != 4 || fields[0] != strconv.Itoa(group) {
			continue
		}
		pid, _ := strconv.Atoi(fields[1])
		seconds := 0.0
		for part := range strings.SplitSeq(fields[3], ":") {
			x, _ := strconv.ParseFloat(part, 64)
			seconds = 60*seconds + x
		}
		members = append(members, member{
			pid:      pid,
			cpu:      time.Duration(seconds * float64(time.Second)),
			runnable: fields[2][0] == 'R',
		})
	}
	return members
}
