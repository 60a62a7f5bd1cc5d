package child

import (
	"context"
	"os"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

func shell(t *testing.T, script string, limit time.Duration) Outcome {
	args := []string{"sh", "-c", script}
	return Run(t.Context(), Command{Args: args, Limit: limit, Stop: syscall.SIGTERM})
}

// TestMain makes a worker that runs each request as a script.
func TestMain(m *testing.M) {
	if IsWorker() {
		Serve(func(script string) Outcome {
			command := Command{Args: []string{"sh", "-c", script}, Limit: 100 * time.Millisecond}
			command.Stop, command.OwnsWorker = syscall.SIGTERM, true
			out := Run(context.Background(), command)
			out.Err = nil
			return out
		})
	}
	m.Run()
}

func TestDeadlineCoversTheWholeGroup(t *testing.T) {
	out := shell(t, "trap '' TERM; (while :; do :; done) & echo $!; wait", 100*time.Millisecond)
	if !out.Stopped || out.CPU < 100*time.Millisecond {
		t.Errorf("%+v", out)
	}
	awaitDeath(t, out.Stdout)
}

func TestLeftoversDieWithTheProgram(t *testing.T) {
	out := shell(t, "sleep 1000 & echo $!; echo oops >&2; exit 3", time.Minute)
	if out.Stopped || out.Err == nil || out.Stderr != "oops\n" {
		t.Errorf("%+v", out)
	}
	awaitDeath(t, out.Stdout)
}

func TestNoDescendantEscapes(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux lets a process adopt orphans")
	}
	const solver = `sh -c 'echo $$; while :; do :; done'`
	for _, wrapper := range []string{
		"timeout 100 " + solver + "; true",
		"setsid " + solver + "; true",
		"(env -i setsid " + solver + " &); sleep 100",
	} {
		worker, err := StartWorker()
		if err != nil {
			t.Fatal(err)
		}
		defer worker.Close()
		out, err := Ask[string, Outcome](t.Context(), worker, wrapper, Deadline{})
		if err != nil || !out.Stopped || out.CPU < 100*time.Millisecond {
			t.Errorf("%s: %+v", wrapper, out)
		}
		awaitDeath(t, out.Stdout)
	}
}

func TestASolverBehindAWrapperMayFinishWriting(t *testing.T) {
	const solver = `sh -c 'trap "sleep 0.1; echo saved; exit" TERM; while :; do :; done'`
	args := []string{"sh", "-c", solver + "; true"}
	command := Command{Args: args, Limit: time.Millisecond, Stop: syscall.SIGTERM, Patience: time.Minute}
	if out := Run(t.Context(), command); out.Stdout != "saved\n" {
		t.Errorf("%+v", out)
	}
}

func TestKeepsBothEndsOfEndlessOutput(t *testing.T) {
	out := shell(t, "echo first; yes | head -c 5000000; echo last", time.Minute)
	hasBothEnds := strings.HasPrefix(out.Stdout, "first") && strings.HasSuffix(out.Stdout, "last\n")
	if !hasBothEnds || len(out.Stdout) > 100<<10 {
		t.Error(len(out.Stdout), out.Err)
	}
}

func awaitDeath(t *testing.T, printed string) {
	pid, err := strconv.Atoi(strings.TrimSpace(printed))
	if err != nil {
		t.Fatal(err)
	}
	for range 500 {
		stat, _ := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/stat")
		if syscall.Kill(pid, 0) != nil || strings.Contains(string(stat), ") Z ") {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	t.Errorf("process %d lives on", pid)
}

func TestTheFinalTimeHasTheChildrenThatWatchingMisses(t *testing.T) {
	listProcesses = func() []processInfo { return nil }
	defer func() { listProcesses = allProcesses }()
	// The limit on CPU time ends the child after about a second of it. The shell then prints its
	// own user and system time, followed by its children's.
	out := shell(t, `sh -c 'ulimit -t 1; while :; do :; done'; times`, time.Hour)
	times := strings.Fields(out.Stdout)
	if out.Err != nil || len(times) != 4 {
		t.Fatalf("%+v", out)
	}
	ofChildren, err := time.ParseDuration(times[2])
	const rounding = 10 * time.Millisecond
	if err != nil || ofChildren <= rounding || out.CPU < ofChildren-rounding {
		t.Errorf("%+v", out)
	}
}

func TestAProgramThatCannotBeSeenIsStillAskedToStop(t *testing.T) {
	sees := SeesProcesses
	listProcesses, SeesProcesses = func() []processInfo { return nil }, func() bool { return false }
	defer func() { listProcesses, SeesProcesses = allProcesses, sees }()
	args := []string{"sh", "-c", `trap "sleep 0.1; echo saved; exit" TERM; while :; do sleep 0.05; done`}
	command := Command{Args: args, Limit: time.Millisecond, Stop: syscall.SIGTERM, Patience: time.Minute}
	if out := Run(t.Context(), command); out.Stdout != "saved\n" {
		t.Errorf("%+v", out)
	}
}
