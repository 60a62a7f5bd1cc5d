package main

import (
	"fmt"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

// BenchmarkScaling measures whole processes: reading an instance's files, and ten iterations.
func BenchmarkScaling(b *testing.B) {
	dir := b.TempDir()
	for _, nodes := range []int{500, 1000, 2000, 5000} {
		name := fmt.Sprintf("a%d-1", nodes)
		if err := exec.Command("twopath", "generate", name, "--out", dir).Run(); err != nil {
			b.Fatal(err)
		}
		for _, algorithm := range []string{"mdm-grasp-rc", "hub-search"} {
			b.Run(name+"/"+algorithm, func(b *testing.B) {
				for b.Loop() {
					solve := exec.Command("twopath", "solve", dir+"/"+name+".txt",
						"--algorithm", algorithm, "--iterations", "10", "--no-bound")
					output, err := solve.Output()
					if err != nil || !strings.Contains(string(output), "10 iterations") {
						b.Fatal(err)
					}
					peak := float64(solve.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
					if runtime.GOOS == "linux" {
						peak *= 1024
					}
					b.ReportMetric(0, "ns/op")
					cpu := solve.ProcessState.UserTime() + solve.ProcessState.SystemTime()
					b.ReportMetric(cpu.Seconds(), "CPU-s")
					b.ReportMetric(peak/1e6, "peak-MB")
				}
			})
		}
	}
}
