package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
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
	Iterations    int                  `json:"iterations"`
	HeuristicCost json.Number          `json:"heuristic_cost,omitempty"`
	RemovedEdges  *int                 `json:"removed_edges,omitempty"`
	Engine        string               `json:"engine,omitempty"`
	Message       string               `json:"message,omitempty"`
	Edges         [][2]json.RawMessage `json:"edges"`

	solutionFile []byte
}

func summarize(in *problem.Instance, algorithm string, seed int, r solver.Result) summary {
	s := summary{
		Instance: in.Name(), Algorithm: algorithm, Seed: seed, Cost: json.Number(in.FormatCost(r.Cost)), Status: r.Status,
		Seconds: r.CPU.Seconds(), SolverSeconds: r.SolverCPU.Seconds(), Iterations: r.Iterations,
		RemovedEdges: r.RemovedEdges, Engine: r.Engine, Message: r.Message, solutionFile: problem.FormatSolution(in, r.Solution),
	}
	if r.Bound != nil {
		s.LowerBound, s.GapPercent = json.Number(in.FormatCost(*r.Bound)), new(100*float64(r.Cost-*r.Bound)/float64(max(r.Cost, 1)))
	}
	if r.HeuristicCost != nil {
		s.HeuristicCost = json.Number(in.FormatCost(*r.HeuristicCost))
	}
	node := func(v int) json.RawMessage {
		if in.Numbered() {
			return json.RawMessage(in.NodeName(v))
		}
		quoted, _ := json.Marshal(in.NodeName(v))
		return quoted
	}
	for _, e := range slices.SortedFunc(slices.Values(r.Solution), problem.Edge.Compare) {
		s.Edges = append(s.Edges, [2]json.RawMessage{node(e.U), node(e.V)})
	}
	return s
}

func (s summary) writeJSON(w io.Writer) error { return json.NewEncoder(w).Encode(s) }

func (s summary) writeText(w io.Writer, withEdges bool) error {
	var text strings.Builder
	line := func(shown bool, label, format string, args ...any) {
		if shown {
			fmt.Fprintf(&text, "%-15s%s\n", label, fmt.Sprintf(format, args...))
		}
	}
	line(true, "instance", "%s", s.Instance)
	line(true, "algorithm", "%s, seed %d", s.Algorithm, s.Seed)
	line(true, "cost", "%s (%d edges, verified)", s.Cost, len(s.Edges))
	if s.GapPercent != nil {
		line(true, "lower bound", "%s (gap %.1f%%)", s.LowerBound, *s.GapPercent)
	}
	line(s.HeuristicCost != "", "heuristic", "%s", s.HeuristicCost)
	if s.RemovedEdges != nil {
		line(true, "removed edges", "%d", *s.RemovedEdges)
	}
	line(true, "status", "%s", s.Status)
	line(true, "CPU time", "%.2f s, %d iterations", s.Seconds, s.Iterations)
	line(s.Engine != "", "engine", "%s, %.2f s", s.Engine, s.SolverSeconds)
	if withEdges {
		text.WriteString("\n" + string(s.solutionFile))
	}
	_, err := io.WriteString(w, text.String())
	return err
}
