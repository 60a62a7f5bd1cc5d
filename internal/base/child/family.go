package child

import (
	"os"
	"slices"
	"sync"
	"syscall"
	"time"
)

// processInfo is a look at one process of the machine.
type processInfo struct {
	pid, parent, group int
	// cpu includes the time of the children that it has waited for.
	cpu time.Duration
	// state is R for a process that runs or could, and Z for one that has ended.
	state byte
}

// listProcesses is a variable so that tests can see as little as macOS does.
var listProcesses = allProcesses

// SeesProcesses is false in a sandbox that hides them. A program's time is then known only at its
// end, so its limit is read on the wall clock, and only its process group gets signals.
var SeesProcesses = sync.OnceValue(func() bool {
	isThis := func(p processInfo) bool { return p.pid == os.Getpid() }
	return slices.ContainsFunc(allProcesses(), isThis)
})

// family is the processes of one group, and their descendants.
type family struct {
	// group is named after its first process. It is zero if there is none.
	group int
	// hasOurChildren adds all children of this process, such as the orphans that a worker adopts.
	hasOurChildren bool
}

// descendants are all those of this process.
var descendants = family{hasOurChildren: true}

func (f family) members() (members []processInfo) {
	self := os.Getpid()
	children := map[int][]processInfo{}
	for _, p := range listProcesses() {
		isInGroup := f.group != 0 && (p.group == f.group || p.pid == f.group)
		if isInGroup || (f.hasOurChildren && p.parent == self) {
			members = append(members, p)
		} else {
			children[p.parent] = append(children[p.parent], p)
		}
	}
	for i := 0; i < len(members); i++ {
		members = append(members, children[members[i].pid]...)
	}
	return members
}

// signal reaches each process once, also one that has left the group.
func (f family) signal(signal syscall.Signal) {
	if !SeesProcesses() && f.group != 0 {
		_ = syscall.Kill(-f.group, signal)
	}
	for _, p := range f.members() {
		_ = syscall.Kill(p.pid, signal)
	}
}

// usage sums up a family's members.
type usage struct {
	// ofOthers is the part of cpu that is not that of the group's first process.
	cpu, ofOthers   time.Duration
	runnable, alive bool
	// hasOtherGroup is true while a member runs in a group of its own, as a Command does.
	hasOtherGroup bool
}

func (f family) usage() (u usage) {
	defer excuse()()
	for _, p := range f.members() {
		state := p.busiestState()
		u.cpu += p.cpu
		u.runnable = u.runnable || state == 'R'
		u.alive = u.alive || state != 'Z'
		u.hasOtherGroup = u.hasOtherGroup || (state != 'Z' && p.group != f.group)
		if p.pid != f.group {
			u.ofOthers += p.cpu
		}
	}
	return u
}

// killDescendants ends all those of this process, and waits for them so that their time counts. It
// looks again and again, because a process may have started another just before its end. It gives up
// on one that cannot be killed, such as one that has changed its user.
func killDescendants() {
	const attempts = 1000
	for range attempts {
		if noneIsLeft := reapChildren(); noneIsLeft {
			return
		}
		descendants.signal(syscall.SIGKILL)
		time.Sleep(time.Millisecond)
	}
}

// reapChildren waits for each child that has ended.
func reapChildren() (noneIsLeft bool) {
	for {
		pid, err := syscall.Wait4(-1, nil, syscall.WNOHANG, nil)
		if pid <= 0 {
			return err == syscall.ECHILD
		}
	}
}
