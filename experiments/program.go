package experiments

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

// program runs an outside command, in any language, as the algorithm of one run.
type program struct {
	*Command
	params map[string]string

	// cpu and trace are what the run has shown.
	cpu   time.Duration
	trace []records.Point
}

// checkProgram fails if a program cannot be found, or is a script that cannot start.
func checkProgram(p *Command) error {
	name := p.Args[0]
	if strings.Contains(name, "/") && !filepath.IsAbs(name) {
		name = p.Dir + "/" + name
	}
	path, err := exec.LookPath(name)
	if err != nil {
		return err
	}
	if err := checkScript(path, p.Dir); err != nil {
		return fmt.Errorf("%s:1: %w", p.Args[0], err)
	}
	return nil
}

// Solve hands the program the instance in the authors' format, and reads back its edges.
func (p *program) Solve(run *solver.Run) (solver.Answer, error) {
	workspace, err := child.NewWorkspace()
	if err != nil {
		return solver.Answer{}, err
	}
	defer workspace.Close()
	in := run.Instance.Renumbered()
	values := p.placeholderValues(run.Job, workspace)
	err = errors.Join(
		writeFile(values["edges"], in.WriteEdges),
		writeFile(values["demands"], in.WriteDemands),
	)
	if err != nil {
		return solver.Answer{}, err
	}
	out := child.Run(run.Context(), child.Command{
		Args:       p.withoutSwitchedOff(p.params).expand(func(name string) string { return values[name] }),
		Dir:        p.Dir,
		Limit:      cmp.Or(run.Budget.Time, commandDeadline),
		Stop:       syscall.SIGTERM,
		OwnsWorker: true,
	})
	p.cpu = out.CPU

	answer, err := answerOf(out, in, values["solution"])
	if words := child.LastWords(out.Stdout); err != nil && words != "" {
		err = fmt.Errorf("%w; standard output: %s", err, words)
	}
	if words := child.LastWords(out.Stderr); err != nil && words != "" {
		err = fmt.Errorf("%w; standard error: %s", err, words)
	}
	if err == nil && p.logs(traceKey, p.params) {
		// Reading the solution has verified it.
		cost, _ := problem.Verify(in, answer.Solution)
		end := toPoint(in, solver.Point{Cost: cost, CPU: out.CPU})
		logged := readTrace(values[traceKey], end)
		p.trace = logged.points
		answer.Message = strings.Join(logged.doubts, "; ")
	}
	if err == nil && p.logs(measurementsKey, p.params) {
		err = recordFrom(values[measurementsKey], run, out.Stopped)
	}
	return answer, workspace.Diagnose(err)
}

// amend gives a row the program's own trace, and its time without that of writing and reading its
// files.
func (p *program) amend(row *records.Run) {
	row.Seconds = toSeconds(p.cpu)
	switch {
	case p.trace != nil:
		row.Trace = p.trace
	case row.Solved():
		row.Trace = []records.Point{row.Point}
	}
}

func (p *program) placeholderValues(job solver.Job, workspace *child.Workspace) map[string]string {
	values := map[string]string{
		"edges":         workspace.Path("edges.txt"),
		"demands":       workspace.Path("demands.txt"),
		"solution":      workspace.Path("solution.txt"),
		traceKey:        workspace.Path("trace.txt"),
		measurementsKey: workspace.Path("measurements.txt"),
		"seed":          strconv.Itoa(job.Seed),
		"time":          strconv.FormatFloat(job.Budget.Time.Seconds(), 'f', -1, 64),
		"iterations":    strconv.Itoa(job.Budget.Iterations),
	}
	if job.Budget.Target != nil {
		values["target"] = strconv.FormatFloat(*job.Budget.Target, 'f', -1, 64)
	}
	maps.Copy(values, p.params)
	return values
}

// answerOf accepts the solution of a program that was stopped, however it then exited.
func answerOf(out child.Outcome, in *problem.Instance, path string) (solver.Answer, error) {
	if out.Err != nil && !out.Stopped {
		return solver.Answer{}, out.Err
	}
	solution, err := readSolution(in, path)
	answer := solver.Answer{Solution: solution}
	if out.Stopped {
		answer.Status = solver.TimeLimit
		if err != nil {
			err = fmt.Errorf("stopped at its deadline: %w", err)
		}
	}
	return answer, err
}

func readSolution(in *problem.Instance, path string) (problem.Solution, error) {
	solution, err := problem.ReadSolution(in, path)
	if errors.Is(err, os.ErrNotExist) {
		return nil, errors.New("the program wrote no solution")
	}
	if err != nil {
		// The temporary path would mean nothing to the user.
		return nil, errors.New(strings.ReplaceAll(err.Error(), path, "{solution}"))
	}
	_, err = problem.Verify(in, solution)
	return solution, err
}

func writeFile(path string, write func(io.Writer) error) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(write(file), file.Close())
}
