package experiments

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"strings"

	"github.com/twopath/twopath/internal/records"
)

var modelName = regexp.MustCompile(`(?m)^model name\s*:(.*)$`)

func thisMachine() records.Machine {
	m := records.Machine{CPU: "unknown processor", Cores: runtime.NumCPU(), System: runtime.GOOS + "/" + runtime.GOARCH}
	info, _ := os.ReadFile("/proc/cpuinfo")
	if match := modelName.FindSubmatch(info); match != nil {
		m.CPU = strings.TrimSpace(string(match[1]))
	} else if runtime.GOOS == "darwin" {
		brand, _ := exec.Command("/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string").Output()
		m.CPU = strings.TrimSpace(string(brand))
	}
	host, _ := os.Hostname()
	sum := sha256.Sum256([]byte(host + m.CPU))
	// The letter keeps a spreadsheet from taking the hash for a number.
	m.ID = fmt.Sprintf("m%x", sum[:3])
	return m
}
