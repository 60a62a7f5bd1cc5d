package cli

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

// summary is what solve prints. Scripts depend on its JSON fields.
type summary struct {
	Instance      string               `json:"instance"`
	Algorithm     string               `json:"algorithm"`
	Seed          int                  `json:"seed"`
	Cost          json.Number          `json:"cost"`
	LowerBound    json.Number          `json:"lower_bound,omitempty"`
	GapPercent    *float64             `json:"gap_percent,omitempty"`
	Status        solver.Status        `json:"status"`
	Seconds       float64              `json:"seconds"`
	SolverSeconds float64              `json:"solver_seconds"`
	WorkSeconds   float64              `json:"work_seconds"`
	Clock         string               `json:"clock"`
	Iterations    int                  `json:"iterations"`
	HeuristicCost json.Number          `json:"heuristic_cost,omitempty"`
	RemovedEdges  *int                 `json:"removed_edges,omitempty"`
	Engine        string               `json:"engine,omitempty"`
	Message       string               `json:"message,omitempty"`
	Measurements  []solver.Measurement `json:"measurements,omitempty"`
	Edges         [][2]json.RawMessage `json:"edges"`
}

func summarize(job solver.Job, algorithm string, r solver.Result) summary {
	in := job.Instance
	s := summary{
		Instance:      in.Name(),
		Algorithm:     algorithm,
		Seed:          job.Seed,
		Cost:          json.Number(in.FormatCost(r.Cost)),
		Status:        r.Status,
		Seconds:       r.CPU.Seconds(),
		SolverSeconds: r.SolverCPU.Seconds(),
		WorkSeconds:   float64(r.Work.Microseconds()) / 1e6,
		Clock:         job.Budget.Clock.String(),
		Iterations:    r.Iterations,
		RemovedEdges:  r.RemovedEdges,
		Engine:        r.Engine,
		Message:       r.Message,
		Measurements:  r.Measurements,
	}
	if r.Bound != nil {
		s.LowerBound = json.Number(in.FormatCost(*r.Bound))
		s.GapPercent = new(100 * float64(r.Cost-*r.Bound) / float64(max(r.Cost, 1)))
	}
	if r.HeuristicCost != nil {
		s.HeuristicCost = json.Number(in.FormatCost(*r.HeuristicCost))
	}
	for _, e := range slices.SortedFunc(slices.Values(r.Solution), problem.Edge.Compare) {
		s.Edges = append(s.Edges, [2]json.RawMessage{nodeAsJSON(in, e.U), nodeAsJSON(in, e.V)})
	}
	return s
}

// nodeAsJSON is a number or a string, as the input named its nodes.
func nodeAsJSON(in *problem.Instance, node int) json.RawMessage {
	if in.Numbered() {
		return json.RawMessage(in.NodeName(node))
	}
	// A string always has a JSON form.
	quoted, _ := json.Marshal(in.NodeName(node))
	return quoted
}

func (s summary) text() string {
	var text strings.Builder
	line := func(label, value string) { fmt.Fprintf(&text, "%-15s%s\n", label, value) }
	line("instance", s.Instance)
	line("algorithm", fmt.Sprintf("%s, seed %d", s.Algorithm, s.Seed))
	line("cost", fmt.Sprintf("%s (%d edges, verified)", s.Cost, len(s.Edges)))
	if s.GapPercent != nil {
		line("lower bound", fmt.Sprintf("%s (gap %s)", s.LowerBound, gapText(*s.GapPercent)))
	}
	if s.HeuristicCost != "" {
		line("heuristic", s.HeuristicCost.String())
	}
	if s.RemovedEdges != nil {
		line("removed edges", strconv.Itoa(*s.RemovedEdges))
	}
	line("status", s.statusText())
	line("CPU time", fmt.Sprintf("%.2f s, %d iterations", s.Seconds, s.Iterations))
	if s.Clock == solver.WorkClock.String() {
		line("work", fmt.Sprintf("%.2f s", s.WorkSeconds))
	}
	if s.Engine != "" {
		line("engine", fmt.Sprintf("%s, %.2f s", s.Engine, s.SolverSeconds))
	}
	return text.String()
}

// statusText says of what a solution is the optimum, where that is not the instance.
func (s summary) statusText() string {
	if isOfModel := s.HeuristicCost != ""; s.Status == solver.Optimal && isOfModel {
		return "optimal for MPO's reduced model, which fixes some edges and removes others"
	}
	return string(s.Status)
}

// gapText never rounds a gap away, which would pass for a proof.
func gapText(percent float64) string {
	if percent > 0 && percent < 0.1 {
		return "under 0.1%"
	}
	return fmt.Sprintf("%.1f%%", percent)
}
