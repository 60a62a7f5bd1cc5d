package solver

import (
	"fmt"
	"reflect"
	"slices"
	"time"
)

// Cache holds work that the jobs of one instance and seed have in common.
// The zero value is empty. Jobs that share one must run one after another.
type Cache struct {
	// entries maps a key to a cached[T], whose T the key's owner chooses.
	entries map[string]any
}

type cached[T any] struct {
	value T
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
	return r.Cache != nil && r.Cache.entries[r.cacheKey(key)] != nil
}

// Shared does the first phase of a run, unless an earlier job with the same Cache did it under the
// same key. Either way the run is charged that phase's time and gets its iterations and trace.
// The key must hold everything that the phase depends on, other than the instance and the seed.
//
// Each run gets a copy of the value, and may change it. Shared can copy a value without pointers, a
// slice of such values, and one that has a method CopyFor(*Run) T, as a *grasp.Search does. Any
// other value cannot be shared safely, so each run then does the phase itself.
func Shared[T any](run *Run, key string, phase func() T) T {
	if run.Cache == nil {
		return phase()
	}
	key = run.cacheKey(key)
	began := run.cpu()
	if hit, ok := run.Cache.entries[key].(cached[T]); ok {
		value, _ := copyFor(run, hit.value)
		run.goTo(hit.after.laterBy(began - hit.began))
		return value
	}
	value := phase()
	after := progress{run.Now(0), run.meter.Work(), slices.Clone(run.trace)}
	if kept, ok := copyFor(run, value); ok {
		if run.Cache.entries == nil {
			run.Cache.entries = map[string]any{}
		}
		run.Cache.entries[key] = cached[T]{kept, began, after}
	}
	// Copying is no part of the method.
	run.goTo(after)
	return value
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

// copyFor returns a value that shares no memory with the given one, if it can.
func copyFor[T any](run *Run, value T) (copied T, ok bool) {
	if copier, ok := any(value).(interface{ CopyFor(*Run) T }); ok {
		return copier.CopyFor(run), true
	}
	t := reflect.TypeFor[T]()
	if t.Kind() == reflect.Slice && hasNoPointers(t.Elem()) {
		items := reflect.AppendSlice(reflect.Zero(t), reflect.ValueOf(value))
		return items.Interface().(T), true
	}
	return value, hasNoPointers(t)
}

// hasNoPointers counts a string as plain data, since nobody can change it.
func hasNoPointers(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Array:
		return hasNoPointers(t.Elem())
	case reflect.Struct:
		for field := range t.Fields() {
			if !hasNoPointers(field.Type) {
				return false
			}
		}
	case reflect.Pointer, reflect.UnsafePointer, reflect.Slice, reflect.Map, reflect.Chan,
		reflect.Func, reflect.Interface:
		return false
	}
	return true
}
