package experiments

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

// This file turns a run's result into its row.

func attemptOf(task Task, in *problem.Instance, result solver.Result, err error) Attempt {
	row := task.failedRow()
	row.Point = toPoint(in, result.Point)
	if err != nil {
		row.Cost = ""
		row.Message = oneLine(err.Error())
		if errors.Is(err, solver.ErrNoSolution) {
			row.Status = records.NoSolution
		}
		return Attempt{Row: row}
	}
	row.Status = string(result.Status)
	row.Measurements = result.Measurements
	row.Engine = result.Engine
	row.Message = oneLine(result.Message)
	row.HeuristicCost = toAmount(in, result.HeuristicCost)
	row.Bound = toAmount(in, result.Bound)
	if result.RemovedEdges != nil {
		row.RemovedEdges = records.Amount(strconv.Itoa(*result.RemovedEdges))
	}
	for _, point := range result.Trace {
		row.AddToTrace(toPoint(in, point))
	}
	if result.BeforeProof != nil {
		row.BeforeProof = new(toPoint(in, *result.BeforeProof))
	}
	if result.TraceEnd != nil {
		row.TraceEnd = new(toPoint(in, *result.TraceEnd))
	}
	return Attempt{row, problem.FormatSolution(in, result.Solution)}
}

func oneLine(text string) string {
	joined := strings.ReplaceAll(strings.TrimSpace(text), "\n", " | ")
	return strings.Join(strings.Fields(safe.OneLine(joined)), " ")
}

// toSeconds keeps the whole microseconds, which is what a row holds.
func toSeconds(d time.Duration) float64 { return float64(max(0, d.Microseconds())) / 1e6 }

// toDuration is never zero, which would be no limit.
func toDuration(seconds float64) time.Duration {
	return max(time.Duration(math.Round(seconds*1e6)), 1) * time.Microsecond
}

func toAmount(in *problem.Instance, cost *problem.Cost) records.Amount {
	if cost == nil {
		return ""
	}
	return records.Amount(in.FormatCost(*cost))
}

func toPoint(in *problem.Instance, p solver.Point) records.Point {
	return records.Point{
		Cost:              toAmount(in, &p.Cost),
		Seconds:           toSeconds(p.CPU),
		SolverSeconds:     toSeconds(p.SolverCPU),
		Iterations:        p.Iterations,
		ProofSeconds:      toSeconds(p.ProofCPU),
		WorkSeconds:       toSeconds(p.Work),
		SolverWorkSeconds: toSeconds(p.SolverWork),
	}
}
