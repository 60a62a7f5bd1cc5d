//go:build !linux

package child

import (
	"os/exec"
	"strconv"
	"strings"
	"time"
)

func usage(group int) (u groupUsage) {
	ps := exec.Command("/bin/ps", "-A", "-S", "-o", "pgid=", "-o", "state=", "-o", "time=")
	listing, _ := ps.Output()
	for line := range strings.Lines(string(listing)) {
		fields := strings.Fields(line)
		if len(fields) != 3 || fields[0] != strconv.Itoa(group) {
			continue
		}
		u.runnable = u.runnable || fields[1][0] == 'R'
		seconds := 0.0
		for part := range strings.SplitSeq(fields[2], ":") {
			x, _ := strconv.ParseFloat(part, 64)
			seconds = 60*seconds + x
		}
		u.cpu += time.Duration(seconds * float64(time.Second))
	}
	return u
}
