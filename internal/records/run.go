package records

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"path/filepath"
	"strconv"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/solver"
)

// Key identifies a run.
type Key struct {
	Instance, Variant string
	Seed              int
}

func (k Key) String() string {
	return fmt.Sprintf("%s, %s, seed %d", k.Instance, k.Variant, k.Seed)
}

// Compare orders keys by instance, variant and seed.
func (k Key) Compare(other Key) int {
	return cmp.Or(
		cmp.Compare(k.Instance, other.Instance),
		cmp.Compare(k.Variant, other.Variant),
		cmp.Compare(k.Seed, other.Seed),
	)
}

// SolutionFile is the run's solution, relative to its folder.
func (k Key) SolutionFile() string {
	file := strconv.Itoa(k.Seed) + ".txt"
	return filepath.Join("solutions", safe.FileName(k.Instance), safe.FileName(k.Variant), file)
}

// Amount is a cost as exact decimal text, or empty where there is none.
type Amount string

// Float returns the amount, or NaN if it is empty.
func (a Amount) Float() float64 {
	x, err := strconv.ParseFloat(string(a), 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

// Compare orders two amounts exactly, which their floats do not beyond 15 digits.
func (a Amount) Compare(other Amount) int {
	x, _ := new(big.Rat).SetString(cmp.Or(string(a), "0"))
	y, _ := new(big.Rat).SetString(cmp.Or(string(other), "0"))
	return x.Cmp(y)
}

// The statuses that matter to readers of records. No status is the start of another, so a torn
// one is never valid.
const (
	Complete      = "complete"
	TargetReached = "target_reached"
	Failed        = "failed"
	NoSolution    = "no_solution"
	EngineFailure = "engine_failure"
	Optimal       = "optimal"
	TimeLimit     = "time_limit"
)

var statuses = []string{
	Complete, TargetReached, Optimal, TimeLimit, EngineFailure, NoSolution, Failed,
}

// Run is one row of runs.csv, with its trace.
type Run struct {
	Key
	Point
	HeuristicCost, RemovedEdges, Bound Amount
	// OnWorkClock is true if its limits were read on the work clock, and not on the CPU clock.
	OnWorkClock bool
	// Uncounted is true of a run whose work nobody counted: that of an outside program, or of a
	// release without the work clock. Read estimates its work, and the files hold none.
	Uncounted bool
	// BudgetSeconds is the time that the run was given on its clock, or 0.
	BudgetSeconds float64
	// ReferenceIterationSeconds is a value that earlier releases stored. It is only kept.
	ReferenceIterationSeconds float64
	Engine, Machine           string
	Message, Status           string
	// Revision is that of the method that made the run.
	Revision string
	// Trace has the improvements up to the row, and Beyond those of a run that went on after it.
	Trace, Beyond []Point
	// BeforeProof is the run as it stood when it had an answer and had yet to prove it, or nil.
	BeforeProof *Point
	// TraceEnd is where a run that went on after its row stopped. It is nil for any other run, and
	// for one of an earlier release.
	TraceEnd *Point
	// MissesItsEnd is true if an end is stored that the trace does not lead to.
	MissesItsEnd bool
	// Measurements are those that its method has recorded.
	Measurements []solver.Measurement
}

// LastPoint is the latest state of the run that is known. No improvement up to it is missing.
func (r Run) LastPoint() Point {
	switch {
	case r.TraceEnd != nil:
		return *r.TraceEnd
	case len(r.Beyond) > 0:
		return r.Beyond[len(r.Beyond)-1]
	}
	return r.Point
}

// Resolution is the least time that a row can hold, in seconds.
const Resolution = 1e-6

// Point is a run's state at an improvement, or at its end.
type Point struct {
	Cost                   Amount
	Seconds, SolverSeconds float64
	Iterations             int
	// ProofSeconds is the part of SolverSeconds that went to a MIP engine.
	ProofSeconds float64
	// These are the counted work of the whole run, and of its solver.
	WorkSeconds, SolverWorkSeconds float64
}

// Time is the run's length on its own clock.
func (r Run) Time() float64 { return r.TimeAt(r.Point) }

// TimeAt reads one of the run's points on that clock.
func (r Run) TimeAt(p Point) float64 {
	if r.OnWorkClock {
		return p.WorkSeconds
	}
	return p.Seconds
}

// Solved reports whether the run has a verified solution.
func (r Run) Solved() bool { return r.Cost != "" }

// WentWrong is true of a run that failed, or whose engine did. It may be worth repeating.
func (r Run) WentWrong() bool { return r.Status == Failed || r.Status == EngineFailure }

// Overran is true of a run that took clearly more time than it was given.
func (r Run) Overran() bool {
	return r.BudgetSeconds > 0 && ClearlyLonger(r.Time(), r.BudgetSeconds)
}

// ClearlyLonger allows a tenth and 5 ms, because a method can only stop between its iterations.
func ClearlyLonger(seconds, than float64) bool { return seconds > 1.1*than+0.005 }

// Follows reports whether the run was given the leader's time.
func (r Run) Follows(leader Run) bool { return !r.Solved() || r.WasGiven(leader.Time()) }

// WasGiven compares the run's budget with some seconds, and allows for a spreadsheet's rounding.
func (r Run) WasGiven(seconds float64) bool {
	return math.Abs(r.BudgetSeconds-seconds) <= 1e-4*(1+seconds)
}
