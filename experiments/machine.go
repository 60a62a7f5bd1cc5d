package experiments

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/records"
)

func thisMachine() records.Machine {
	cpu := processorName()
	host, _ := os.Hostname()
	sum := sha256.Sum256([]byte(host + cpu))
	return records.Machine{
		// The letter keeps a spreadsheet from taking the hash for a number.
		ID:     fmt.Sprintf("m%x", sum[:3]),
		CPU:    cpu,
		Cores:  runtime.NumCPU(),
		System: runtime.GOOS + "/" + runtime.GOARCH,
	}
}

var modelName = lazy.Regexp(`(?m)^model name\s*:(.*)$`)

func processorName() string {
	if runtime.GOOS == "darwin" {
		brand, _ := exec.Command("/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string").Output()
		return strings.TrimSpace(string(brand))
	}
	info, _ := os.ReadFile("/proc/cpuinfo")
	if match := modelName().FindSubmatch(info); match != nil {
		return strings.TrimSpace(string(match[1]))
	}
	return "unknown processor"
}
