// Package host has what twopath's own commands add to a job of package solver. Users' methods see
// none of it.
package host

import (
	"sync"
	"time"

	"github.com/twopath/twopath/solver/problem"
)

// Terms are those of one run. Each may be nil.
type Terms struct {
	// ProcessTime says that the process does nothing but this run. It reads the CPU time of all its
	// threads and descendants, which is then the run's.
	ProcessTime func() time.Duration
	// Prover gets a turn before each iteration. Its time is not the run's.
	Prover Prover
	// Leader is the run whose time this one has as its budget.
	Leader *Leader
	// Memo lasts from one run to the next on the same instance. Package grasp keeps its searches in it.
	Memo *sync.Map
}

// Prover works towards a lower bound while a search goes on.
type Prover interface {
	// Proves does a little work, and reports whether nothing is cheaper than the best cost so far.
	// That ends the run, with the status Optimal.
	Proves(best problem.Cost) bool
}

// Leader is what a run knows of the run whose time it gets.
type Leader struct {
	// BuildsOn is the key of its search, if it is a solver.SearchUser.
	BuildsOn   string
	Iterations int
	// SearchCPU is zero, unless all the Iterations are known to be that search's. They then took no
	// more than this.
	SearchCPU time.Duration
	// WorkBeforeProof is its work when it had an answer and had yet to prove it, or else zero.
	WorkBeforeProof time.Duration
	// FurtherIterations are to be traced beyond its search, even if its time ends before them.
	FurtherIterations int
}
