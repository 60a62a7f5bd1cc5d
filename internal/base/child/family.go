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
	// cpu is its own time, and waitedCPU that of the children that it has waited for.
	cpu, waitedCPU time.Duration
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

// family is the processes of one command: those in its group, and the descendants of its root.
type family struct {
	group, root int
	// rootIsKeeper is true if the root is none of the command's own.
	rootIsKeeper bool
}

// members leaves out the guard that leads the group.
func (f family) members() (members []processInfo) {
	children := map[int][]processInfo{}
	for _, p := range listProcesses() {
		switch {
		case p.pid == f.group:
		case p.pid == f.root || p.group == f.group:
			members = append(members, p)
		default:
			children[p.parent] = append(children[p.parent], p)
		}
	}
	for i := 0; i < len(members); i++ {
		members = append(members, children[members[i].pid]...)
	}
	return members
}

func (f family) isKeeper(p processInfo) bool { return f.rootIsKeeper && p.pid == f.root }

// signalMembers reaches each process once, also one that has left the group.
func (f family) signalMembers(signal syscall.Signal) {
	if !SeesProcesses() {
		_ = syscall.Kill(-f.group, signal)
		return
	}
	for _, p := range f.members() {
		if !f.isKeeper(p) {
			_ = syscall.Kill(p.pid, signal)
		}
	}
}

// usage sums up a family's members.
type usage struct {
	// ofOthers is the part of cpu that is not the root's.
	cpu, ofOthers   time.Duration
	runnable, alive bool
}

func (f family) usage() (u usage) {
	for _, p := range f.members() {
		if f.isKeeper(p) {
			u.cpu += p.waitedCPU
			continue
		}
		u.cpu += p.cpu + p.waitedCPU
		state := p.busiestState()
		u.runnable = u.runnable || state == 'R'
		u.alive = u.alive || state != 'Z'
		if p.pid != f.root {
			u.ofOthers += p.cpu + p.waitedCPU
		}
	}
	return u
}
