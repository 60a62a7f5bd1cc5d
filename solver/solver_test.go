package solver_test

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

type directEdges struct{}

func (directEdges) Solve(run *solver.Run) (answer solver.Answer, err error) {
	for _, d := range run.Instance.Demands() {
		answer.Solution = append(answer.Solution, problem.NewEdge(d.S, d.T))
	}
	return answer, nil
}

func ExampleSolve() {
	in, _ := problem.Generate("a100-1")
	result, _ := solver.Solve(context.Background(), directEdges{}, solver.Job{Instance: in, Seed: 1})
	fmt.Println(len(result.Solution), result.Status)
	// Output: 1000 complete
}

type function func(*solver.Run) (solver.Answer, error)

func (f function) Solve(run *solver.Run) (solver.Answer, error) { return f(run) }

func TestRejectsWrongAnswers(t *testing.T) {
	for cause, algorithm := range map[string]function{
		"infeasible":  func(*solver.Run) (solver.Answer, error) { return solver.Answer{}, nil },
		"panic: oops": func(*solver.Run) (solver.Answer, error) { panic("oops") },
		"reported a cost of": func(run *solver.Run) (solver.Answer, error) {
			run.Report(1)
			return directEdges{}.Solve(run)
		},
		"lower bound": func(run *solver.Run) (solver.Answer, error) {
			answer, err := directEdges{}.Solve(run)
			answer.Bound = new(problem.Cost(1e9))
			return answer, err
		},
	} {
		job := solver.Job{Instance: testkit.Named(t, "a30-1"), Seed: 1}
		_, err := solver.Solve(t.Context(), algorithm, job)
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("want %s, got %v", cause, err)
		}
	}
}

func TestStopsAtTheFirstLimit(t *testing.T) {
	// Each iteration is charged a minute, which drowns the real clock.
	countdown := function(func(run *solver.Run) (solver.Answer, error) {
		for run.Next() {
			run.Charge(time.Minute)
			run.Report(problem.Cost(100_000 - run.Iterations()))
		}
		return directEdges{}.Solve(run)
	})
	for want, budget := range map[int]solver.Budget{
		1000: {},
		7:    {Iterations: 7, Time: time.Hour},
		5:    {Iterations: 7, Time: 5 * time.Minute},
		1:    {Time: 1},
		3:    {Target: new(99_997.0), Time: time.Hour},
	} {
		job := solver.Job{Instance: testkit.Named(t, "a30-1"), Seed: 1, Budget: budget}
		result, err := solver.Solve(t.Context(), countdown, job)
		if err != nil || result.Iterations != want {
			t.Errorf("%+v: %d iterations, %v", budget, result.Iterations, err)
		}
	}
}

func TestAMethodAndItsParametersMayHaveAnyOrdinaryName(t *testing.T) {
	var share int
	var mode string
	solver.Register("MyGRASP", "", func(p *solver.Params) solver.Algorithm {
		share = p.Int("numFix", 80, 0, 100, "")
		mode = p.Choice("step-mode", []string{"Fast", "Slow"}, "")
		p.Int("k", 1, 0, 9, "")
		p.Int("K", 2, 0, 9, "")
		return directEdges{}
	})
	testkit.Algorithm(t, "mygrasp numfix=70 Step_Mode=slow")
	if share != 70 || mode != "Slow" {
		t.Errorf("got %d and %s, want 70 and Slow", share, mode)
	}
	method, _ := solver.Lookup("MyGRASP")
	if _, _, err := method.New(map[string]string{"K": "3"}); !strings.Contains(fmt.Sprint(err), "k or K") {
		t.Errorf("a key that fits two parameters gave %v", err)
	}
}
