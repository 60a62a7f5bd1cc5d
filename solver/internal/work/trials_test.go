package work_test

import (
	"errors"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	_ "github.com/twopath/twopath/solver/feedback"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// instancesOf gives each of the five families some sizes and seeds, such as 100-1.
func instancesOf(endings ...string) (names []string) {
	for _, family := range []string{"a", "sparse", "light", "wide", "regional"} {
		for _, ending := range endings {
			names = append(names, family+ending)
		}
	}
	return names
}

// trial is a method with its settings, and its budget on the work clock.
type trial struct {
	method     string
	iterations int
	time       time.Duration
	// stepOnly leaves out the search before MPO's step.
	stepOnly bool
}

// sample is what a trial counted, and the CPU time that it took.
type sample struct {
	counts    work.Tally
	work, cpu time.Duration
}

// observed notes the counts of an algorithm's run.
type observed struct {
	algorithm solver.Algorithm
	counts    *work.Tally
}

func (o observed) Solve(run *solver.Run) (solver.Answer, error) {
	defer func() { *o.counts = work.MeterOf(run.Instance).Counts() }()
	return o.algorithm.Solve(run)
}

func (one trial) run(t testing.TB, in *problem.Instance, cache *solver.Cache) (s sample) {
	budget := solver.Budget{Iterations: one.iterations, Time: one.time, Clock: solver.WorkClock}
	job := solver.Job{Instance: in, Seed: 1, Budget: budget}
	if one.stepOnly {
		job.Cache = cache
	}
	runtime.GC()
	algorithm := observed{testkit.Algorithm(t, one.method), &s.counts}
	result, err := solver.Solve(t.Context(), algorithm, job)
	if err != nil && !errors.Is(err, solver.ErrNoSolution) {
		t.Fatal(one.method, err)
	}
	s.work, s.cpu = result.Work, result.CPU
	if one.stepOnly {
		s.work, s.cpu = result.SolverWork, result.SolverCPU
		// The counters of the search come first.
		clear(s.counts[:work.Step])
	}
	return s
}

// timeAll has a sample for each instance and trial.
//
// A shared machine has slow spells, of seconds or of minutes. So a short fixed run, the yardstick,
// goes before and after each trial, and the trial's time is taken as a multiple of those two. The
// median multiple of several passes is then turned back into seconds by the median yardstick.
func timeAll(b *testing.B, instances []string, trials []trial) [][]sample {
	const passes = 3
	yardstickInstance := testkit.Named(b, "a100-1")
	var yardsticks []float64
	timeYardstick := func() float64 {
		cpu := trial{method: "mdm-grasp-rc", iterations: 30}.run(b, yardstickInstance, nil).cpu
		yardsticks = append(yardsticks, float64(cpu))
		return float64(cpu)
	}
	samples := make([][]sample, len(instances))
	caches := make([]solver.Cache, len(instances))
	multiples := map[*sample][]float64{}
	for range passes {
		for i, name := range instances {
			in := testkit.Named(b, name)
			if samples[i] == nil {
				samples[i] = make([]sample, len(trials))
			}
			before := timeYardstick()
			for j, one := range trials {
				s := &samples[i][j]
				*s = one.run(b, in, &caches[i])
				after := timeYardstick()
				multiples[s] = append(multiples[s], 2*float64(s.cpu)/(before+after))
				before = after
			}
		}
	}
	for s, own := range multiples {
		s.cpu = time.Duration(median(own) * median(yardsticks))
	}
	return samples
}

func median(values []float64) float64 {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}
