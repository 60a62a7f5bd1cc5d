package solver

import (
	"fmt"
	"slices"
	"time"
)

// Cache holds work that the jobs of one instance and seed have in common.
// The zero value is empty. Jobs that share one must run one after another.
type Cache struct{ entries map[string]cached }

type cached struct {
	// value has the type that the key's owner gave it.
	value any
	// began is the run's CPU time before the phase.
	began time.Duration
	after progress
}

// progress is how far a run has come.
type progress struct {
	Point
	exactWork time.Duration
	trace     []Point
}

// cacheKey keeps a phase from runs that came to it in another state, which would else take over
// what was done before it.
func (r *Run) cacheKey(key string) string {
	return fmt.Sprint(key, " after ", r.iterations, r.bestReported(), r.meter.Work())
}

// HasShared reports whether [Shared] would now find the phase of a key done.
func (r *Run) HasShared(key string) bool {
	return r.Cache != nil && r.Cache.entries[r.cacheKey(key)].value != nil
}

// Shared does the first phase of a run, unless an earlier job with the same Cache did it under the
// same key. Either way the run is charged that phase's time, and gets its iterations, its trace and
// a copy of its value. It serves grasp.SearchShared, which is what a method calls.
func Shared[T interface{ CopyFor(*Run) T }](run *Run, key string, phase func() T) T {
	if run.Cache == nil {
		return phase()
	}
	key = run.cacheKey(key)
	began := run.cpu()
	hit := run.Cache.entries[key]
	if kept, isKept := hit.value.(T); isKept {
		value := kept.CopyFor(run)
		run.goTo(hit.after.laterBy(began - hit.began))
		return value
	}
	value := phase()
	after := progress{run.Now(0), run.meter.Work(), slices.Clone(run.trace)}
	if run.Cache.entries == nil {
		run.Cache.entries = map[string]cached{}
	}
	run.Cache.entries[key] = cached{value.CopyFor(run), began, after}
	// Copying is no part of the method.
	run.goTo(after)
	return value
}

// Retrace does the search of the run's [Leader], under the budget that it had. If the leader's time
// for it is known, the run is charged no more than that, as when it resumes on a slower machine.
func (r *Run) Retrace(budget Budget, search func()) {
	r.Within(budget, search)
	due := r.Leader.SearchCPU
	if due == 0 || r.cpu() <= due {
		return
	}
	for i := range r.trace {
		r.trace[i].CPU = min(r.trace[i].CPU, due)
	}
	r.setCPU(due)
}

// laterBy passes over the noise in two runs' set-up, so that they get the very same times.
func (p progress) laterBy(cpu time.Duration) progress {
	const noise = 5 * time.Millisecond
	if cpu.Abs() < noise {
		return p
	}
	p.CPU += cpu
	p.trace = slices.Clone(p.trace)
	for i := range p.trace {
		p.trace[i].CPU = max(0, p.trace[i].CPU+cpu)
	}
	return p
}

func (r *Run) goTo(p progress) {
	r.setCPU(p.CPU)
	r.meter.Add(p.exactWork - r.meter.Work())
	r.solverCPU = p.SolverCPU
	r.proofCPU = p.ProofCPU
	r.solverWork = p.SolverWork
	r.iterations = p.Iterations
	r.trace = slices.Clone(p.trace)
}
