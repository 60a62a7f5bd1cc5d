package solver

import (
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
	value      T
	cpu        time.Duration
	iterations int
	trace      []Point
}

// Shared does the first phase of a run, unless an earlier job with the same Cache did it under the
// same key. Either way the run is charged that phase's time and gets its iterations and trace.
// The key must hold everything that the phase depends on, other than the instance and the seed.
func Shared[T any](run *Run, key string, phase func() T) T {
	if run.Cache == nil {
		return phase()
	}
	if hit, ok := run.Cache.entries[key].(cached[T]); ok {
		run.Charge(hit.cpu - run.Elapsed())
		run.iterations = hit.iterations
		run.trace = slices.Clone(hit.trace)
		return hit.value
	}
	value := phase()
	if run.Cache.entries == nil {
		run.Cache.entries = map[string]any{}
	}
	run.Cache.entries[key] = cached[T]{
		value:      value,
		cpu:        run.Elapsed(),
		iterations: run.iterations,
		trace:      slices.Clone(run.trace),
	}
	return value
}
