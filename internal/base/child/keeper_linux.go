package child

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"strconv"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/twopath/twopath/internal/base/cputime"
)

// A keeper is a second process of this very program, which starts a command and adopts every orphan
// among its descendants. No process can so slip away, by a new session or by outliving its parent.
// When its standard input closes, which also happens if this program is killed, it kills them all
// and reports their time.

const (
	keeperName = "twopath-keeper"
	// reportFile is the first descriptor after the standard three.
	reportFile = 3
)

// keeperReport is sent twice: when the command ends, and when all its descendants have.
type keeperReport struct {
	Failure string
	CPU     time.Duration
}

func init() {
	if len(os.Args) > 2 && os.Args[0] == keeperName {
		group, _ := strconv.Atoi(os.Args[1])
		keep(group, os.Args[2:])
		os.Exit(0)
	}
}

// startKept fails where this program cannot start itself, as under an emulator.
func startKept(program *exec.Cmd) (*started, error) {
	reports, reportsEnd, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer reportsEnd.Close()
	group := strconv.Itoa(program.SysProcAttr.Pgid)
	keeper := &exec.Cmd{
		Path:        "/proc/self/exe",
		Args:        append([]string{keeperName, group}, program.Args...),
		Dir:         program.Dir,
		Stdout:      program.Stdout,
		Stderr:      program.Stderr,
		ExtraFiles:  []*os.File{reportsEnd},
		SysProcAttr: &syscall.SysProcAttr{Setpgid: true},
	}
	lifeline, err := keeper.StdinPipe()
	if err == nil {
		err = keeper.Start()
	}
	if err != nil {
		reports.Close()
		return nil, err
	}
	decoder := json.NewDecoder(reports)
	s := &started{root: keeper.Process.Pid, isKept: true}
	s.wait = func() error {
		var report keeperReport
		if err := decoder.Decode(&report); err != nil {
			return errors.New("the process that kept watch over it was killed")
		}
		if report.Failure != "" {
			return errors.New(report.Failure)
		}
		return nil
	}
	s.kill = func() { lifeline.Close() }
	s.spent = func() time.Duration {
		defer reports.Close()
		var report keeperReport
		// Without a report, the time is the one that watching has seen.
		_ = decoder.Decode(&report)
		_ = keeper.Wait()
		// The keeper's own time is the harness's.
		cputime.Explain(cpuOf(keeper) - report.CPU)
		return report.CPU
	}
	return s, nil
}

// keep is all that a keeper does.
func keep(group int, args []string) {
	syscall.CloseOnExec(reportFile)
	reports := json.NewEncoder(os.NewFile(reportFile, "reports"))
	// A scheduler signals every process, and the keeper must outlive the others.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGHUP, syscall.SIGINT, syscall.SIGTERM)
	// Where this is not allowed, the keeper still sees all descendants whose parents live.
	_ = unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)

	program := exec.Command(args[0], args[1:]...)
	program.Stdout, program.Stderr = os.Stdout, os.Stderr
	program.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: group}
	if err := program.Start(); err != nil {
		_ = reports.Encode(keeperReport{Failure: err.Error()})
		return
	}
	allEnded := make(chan struct{})
	go func() {
		reapAll(program.Process.Pid, reports)
		close(allEnded)
	}()
	_, _ = io.Copy(io.Discard, os.Stdin)
	killUntil(allEnded, group)

	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_CHILDREN, &usage)
	_ = reports.Encode(keeperReport{CPU: time.Duration(usage.Utime.Nano() + usage.Stime.Nano())})
}

// reapAll returns when no descendant is left.
func reapAll(program int, reports *json.Encoder) {
	for {
		var status syscall.WaitStatus
		pid, err := syscall.Wait4(-1, &status, 0, nil)
		if err != nil && !errors.Is(err, syscall.EINTR) {
			return
		}
		if pid == program {
			_ = reports.Encode(keeperReport{Failure: failureOf(status)})
		}
	}
}

// failureOf has the words of package exec.
func failureOf(status syscall.WaitStatus) string {
	switch {
	case status.Signaled():
		return fmt.Sprint("signal: ", status.Signal())
	case status.ExitStatus() != 0:
		return fmt.Sprint("exit status ", status.ExitStatus())
	}
	return ""
}

// killUntil looks again and again, because a process may have started another just before its end.
// It gives up on one that cannot be killed, such as one that has changed its user.
func killUntil(allEnded <-chan struct{}, group int) {
	giveUp := time.After(5 * time.Second)
	for {
		select {
		case <-allEnded:
			return
		case <-giveUp:
			return
		case <-time.After(time.Millisecond):
			family{group, os.Getpid(), true}.signalMembers(syscall.SIGKILL)
		}
	}
}
