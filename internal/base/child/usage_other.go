//go:build !linux

package child

import (
	"errors"
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// startKept needs a way to adopt orphans, which only Linux has.
func startKept(*exec.Cmd) (*started, error) { return nil, errors.ErrUnsupported }

func allProcesses() (all []processInfo) {
	ps := exec.Command("/bin/ps", "-A", "-S",
		"-o", "pid=", "-o", "ppid=", "-o", "pgid=", "-o", "state=", "-o", "time=")
	listing, _ := ps.Output()
	for line := range strings.Lines(string(listing)) {
		var p processInfo
		var state, clock string
		if _, err := fmt.Sscan(line, &p.pid, &p.parent, &p.group, &state, &clock); err != nil {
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
