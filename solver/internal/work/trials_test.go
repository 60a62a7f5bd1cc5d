package work_test

import (
	"errors"
	"runtime"
	"slices"
	"sync"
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
	// yardstick is the time of a fixed job at the speed that the machine had just then.
	yardstick time.Duration
}

// observed notes the counts of an algorithm's run.
type observed struct {
	algorithm solver.Algorithm
	counts    *work.Tally
	yardstick *yardstick
}

func (o observed) Solve(run *solver.Run) (solver.Answer, error) {
	defer func() {
		*o.counts = work.MeterOf(run.Instance).Counts()
		o.yardstick.paused = true
	}()
	return o.algorithm.Solve(run)
}

func (one trial) run(t testing.TB, in *problem.Instance, memo *sync.Map) (s sample) {
	budget := solver.Budget{Iterations: one.iterations, Time: one.time, Clock: solver.WorkClock}
	job := solver.Job{Instance: in, Seed: 1, Budget: budget}
	if one.stepOnly {
		job.Host.Memo = memo
	}
	runtime.GC()
	y := &yardstick{Context: t.Context(), instance: testkit.Named(t, yardstickInstance)}
	algorithm := observed{testkit.Algorithm(t, one.method), &s.counts, y}
	y.timeJob()
	before := y.cpu
	result, err := solver.Solve(y, algorithm, job)
	during := y.cpu - before
	y.timeJob()
	if err != nil && !errors.Is(err, solver.ErrNoSolution) {
		t.Fatal(one.method, err)
	}
	s.work, s.cpu, s.yardstick = result.Work, result.CPU-during, y.meanJob()
	if one.stepOnly {
		s.work, s.cpu = result.SolverWork, result.SolverCPU
		// The counters of the search come first.
		clear(s.counts[:work.Step])
	}
	return s
}

// timeAll has a sample for each instance and trial, with the time that it takes at the machine's
// median speed, and the yardstick's time at that speed. Each is the median of several passes.
func timeAll(b *testing.B, instances []string, trials []trial) [][]sample {
	const passes = 3
	samples := make([][]sample, len(instances))
	memos := make([]sync.Map, len(instances))
	inYardsticks := map[*sample][]float64{}
	var yardsticks []float64
	for range passes {
		for i, name := range instances {
			in := testkit.Named(b, name)
			if samples[i] == nil {
				samples[i] = make([]sample, len(trials))
			}
			for j, one := range trials {
				s := &samples[i][j]
				*s = one.run(b, in, &memos[i])
				inYardsticks[s] = append(inYardsticks[s], float64(s.cpu)/float64(s.yardstick))
				yardsticks = append(yardsticks, float64(s.yardstick))
			}
		}
	}
	for s, times := range inYardsticks {
		s.yardstick = time.Duration(median(yardsticks))
		s.cpu = time.Duration(median(times) * float64(s.yardstick))
	}
	return samples
}

func median(values []float64) float64 {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}
