package study

import (
	"math"
	"slices"

	"github.com/twopath/twopath/internal/records"
)

// Standing is how a variant did on one instance.
type Standing struct {
	Solved []records.Run
	// Failures counts the runs without a solution, out of Attempts.
	Failures, Attempts int
}

// Attempts is a variant's runs on an instance, solved or not. It leaves out those that could not
// start because the run whose time they were to get had failed.
func (s *Study) Attempts(in records.Instance, v records.Variant) []records.Run {
	return Filter(s.rows[cell{in.Name, v.Name}], func(run records.Run) bool {
		return run.Solved() || !s.leaderFailed(run)
	})
}

func (s *Study) leaderFailed(run records.Run) bool {
	key, follows := s.LeaderOf(run.Key)
	leader, found := s.Whole.Run(key)
	return follows && found && !leader.Solved()
}

// Standing takes all of a variant's runs on an instance.
func (s *Study) Standing(in records.Instance, v records.Variant) Standing {
	solved := s.Sample(in, v)
	attempts := len(s.Attempts(in, v))
	return Standing{Solved: solved, Failures: attempts - len(solved), Attempts: attempts}
}

// Standings sets variants side by side, if all have run on the instance. Within one folder, the
// costs are those of the seeds that all have run. Seeds from different sources mean nothing to
// each other, so there all runs count.
func (s *Study) Standings(in records.Instance, variants ...records.Variant) ([]Standing, bool) {
	isShared := map[int]bool{}
	for _, seed := range s.Seeds {
		isShared[seed] = !slices.ContainsFunc(variants, func(v records.Variant) bool {
			_, found := s.RunOn(in, v, seed)
			return !found
		})
	}
	ranOnAll := func(run records.Run) bool { return isShared[run.Seed] }
	var standings []Standing
	for _, v := range variants {
		rows := s.rows[cell{in.Name, v.Name}]
		standing := s.Standing(in, v)
		if !s.IsCombined() && !v.Once() {
			rows = Filter(rows, ranOnAll)
			standing.Solved = Filter(standing.Solved, ranOnAll)
		}
		if rows == nil {
			return nil, false
		}
		standings = append(standings, standing)
	}
	return standings, true
}

// Failures counts a variant's runs without a solution, on all instances, and its attempts.
func (s *Study) Failures(v records.Variant) (failures, attempts int) {
	for _, in := range s.Instances {
		standing := s.Standing(in, v)
		failures += standing.Failures
		attempts += standing.Attempts
	}
	return failures, attempts
}

// FailureShare is zero without attempts.
func (st Standing) FailureShare() float64 { return st.Score().FailureShare() }

// Score has the runs' final costs.
func (st Standing) Score() Score { return Score{Costs(st.Solved), st.Failures, st.Attempts} }

// Mean is the mean cost of the solved runs, or None.
func (st Standing) Mean() float64 { return Mean(Costs(st.Solved)) }

// CostsWithFailures has an infinite cost for each failure.
func (st Standing) CostsWithFailures() []float64 {
	costs := Costs(st.Solved)
	for range st.Failures {
		costs = append(costs, math.Inf(1))
	}
	return costs
}

// Compare is [Score.Compare] by the mean cost.
func (st Standing) Compare(other Standing) int { return st.Score().Compare(other.Score(), Mean) }

// Excess is [Score.Excess].
func (st Standing) Excess(other Standing) float64 { return st.Score().Excess(other.Score()) }
