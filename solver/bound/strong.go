package bound

import (
	"math"

	"github.com/twopath/twopath/solver/internal/rooted"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

const (
	// mostPaths keeps the strong bound within about 600 MB.
	mostPaths = 5_000_000
	// fewestSteps is about what it needs to pass the plain bound.
	fewestSteps = 400
)

// strong is the strong bound on its way up. It decides how long that is worth following.
type strong struct {
	in    *problem.Instance
	bound problem.Cost
	// stepsLeft is what remains of all its effort, and credit what remains of the turns so far.
	stepsLeft int
	credit    float64
	steps     int
	history   []milestone

	// These are made at the first step.
	saddle    *saddle
	certifier *certifier
	meter     *work.Meter
}

// milestone is the bound after some steps.
type milestone struct {
	steps int
	bound problem.Cost
}

// newStrong never takes a step if the effort or the memory would not suffice.
func newStrong(in *problem.Instance, effort float64) *strong {
	s := &strong{in: in, meter: work.MeterOf(in)}
	steps := effort / float64(rooted.Size(in))
	if steps >= fewestSteps && rooted.Size(in) <= mostPaths {
		s.stepsLeft = int(min(steps, math.MaxInt32))
	}
	return s
}

// take spends about so much effort, unless the bound meets the best known cost or levels off
// before.
func (s *strong) take(effort float64, best problem.Cost, goesOn func() bool) {
	s.credit = min(s.credit, 0) + effort
	for s.credit > 0 && s.isWorthAStep(best) && goesOn() {
		s.step()
		s.credit -= float64(rooted.Size(s.in))
	}
}

func (s *strong) isWorthAStep(best problem.Cost) bool {
	return s.stepsLeft > 0 && s.bound < best && !s.hasLevelledOff(best)
}

func (s *strong) step() {
	if s.saddle == nil {
		model := rooted.New(s.in)
		s.saddle = newSaddle(model, demandShare(s.in))
		s.certifier = newCertifier(model, s.in)
		s.meter.Count(work.PathPriced, rooted.Size(s.in))
		s.meter.Count(work.RootedPath, len(model.Paths))
	}
	s.countStep()
	s.steps++
	s.stepsLeft--
	restarted := s.saddle.step()
	if restarted {
		s.bound = max(s.bound, s.certifier.bound(s.saddle.multipliers.now))
		s.history = append(s.history, milestone{s.steps, s.bound})
	}
}

func (s *strong) countStep() {
	const pathsInCache = 16_000
	paths := len(s.saddle.Paths)
	s.meter.Count(work.SaddlePath, paths)
	s.meter.Count(work.SaddleCacheMiss, paths*work.Doublings(paths, pathsInCache))
	s.meter.Count(work.SaddleEdge, len(s.saddle.Edges))
}

// hasLevelledOff judges by the gain in the second half of the steps so far. The rest of the way is
// seldom longer than that.
func (s *strong) hasLevelledOff(best problem.Cost) bool {
	const (
		smallGain = 0.005
		// The last stretch of a proof can be slow and uneven, so a small gap gets many more steps.
		smallGap      = 0.002
		stepsForProof = 5000
		outOfReach    = 8
	)
	if s.steps < fewestSteps {
		return false
	}
	gain := float64(s.bound - s.boundAfter(s.history[len(s.history)-1].steps/2))
	gap := float64(best - s.bound)
	isSlow := gain <= smallGain*float64(s.bound) && outOfReach*gain < gap
	isClose := gap <= smallGap*float64(best)
	return isSlow && (!isClose || s.steps >= stepsForProof)
}

func (s *strong) boundAfter(steps int) (bound problem.Cost) {
	for _, m := range s.history {
		if m.steps > steps {
			break
		}
		bound = m.bound
	}
	return bound
}
