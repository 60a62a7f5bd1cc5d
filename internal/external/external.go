// Package external runs a program in any language as an algorithm.
package external

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

// Program is an argument list with placeholders. No shell reads it.
type Program struct {
	Args []string
	// Dir is the program's working directory.
	Dir string
	// Params fill the user's own placeholders.
	Params map[string]string
}

// Deadline stops a program whose budget has no time.
const Deadline = time.Hour

var (
	builtIn = []string{"edges", "demands", "solution", "seed", "time", "iterations", "target"}
	// ${name} belongs to a shell, and {{name}} stands for the text {name}.
	placeholder = regexp.MustCompile(`\$\{\w+\}|\{\{\w+\}\}|\{[A-Za-z_]\w*\}`)
)

// IsBuiltIn reports whether the harness fills a placeholder.
func IsBuiltIn(name string) bool { return slices.Contains(builtIn, name) }

func (p Program) expand(value func(name string) string) []string {
	args := make([]string, len(p.Args))
	for i, arg := range p.Args {
		args[i] = placeholder.ReplaceAllStringFunc(arg, func(match string) string {
			switch {
			case match[0] == '$':
				return match
			case match[1] == '{':
				return match[1 : len(match)-1]
			}
			return value(strings.ToLower(match[1 : len(match)-1]))
		})
	}
	return args
}

// Placeholders lists the names between braces in the arguments.
func (p Program) Placeholders() (names []string) {
	p.expand(func(name string) string { names = append(names, name); return "" })
	return names
}

// Validate finds placeholders without a value, and values without a placeholder.
func (p Program) Validate() error {
	used, own := p.Placeholders(), slices.Sorted(maps.Keys(p.Params))
	for _, name := range used {
		if valid := slices.Concat(builtIn, own); !slices.Contains(valid, name) {
			return fmt.Errorf("%w; write {{%s}} for the text itself", suggest.Unknown("placeholder", name, valid), name)
		}
	}
	for _, name := range own {
		if !slices.Contains(used, name) || IsBuiltIn(name) {
			return &solver.ParamError{Name: name, Err: fmt.Errorf("unknown key %q: it is no budget, and no placeholder of your own in the command", name)}
		}
	}
	if !slices.Contains(used, "solution") {
		return errors.New("the command lacks {solution}, the file that it must write")
	}
	return nil
}

// Check fails if the program cannot be found.
func (p Program) Check() error {
	name := p.Args[0]
	if strings.Contains(name, "/") && !filepath.IsAbs(name) {
		name = p.Dir + "/" + name
	}
	_, err := exec.LookPath(name)
	return err
}

// Solve hands the program the instance in the authors' format, and reads back its edges.
func (p Program) Solve(run *solver.Run) (answer solver.Answer, err error) {
	workspace, err := child.NewWorkspace()
	if err != nil {
		return answer, err
	}
	defer workspace.Close()
	in := run.Instance.Renumbered()
	edges, demands, solution := workspace.Path("edges.txt"), workspace.Path("demands.txt"), workspace.Path("solution.txt")
	if err := errors.Join(writeFile(edges, in.WriteEdges), writeFile(demands, in.WriteDemands)); err != nil {
		return answer, err
	}
	values := map[string]string{
		"edges": edges, "demands": demands, "solution": solution, "seed": strconv.Itoa(run.Seed),
		"time": strconv.FormatFloat(run.Budget.Time.Seconds(), 'f', -1, 64), "iterations": strconv.Itoa(run.Budget.Iterations),
	}
	if run.Budget.Target != nil {
		values["target"] = strconv.FormatFloat(*run.Budget.Target, 'f', -1, 64)
	}
	maps.Copy(values, p.Params)
	command := child.Command{Args: p.expand(func(name string) string { return values[name] }), Dir: p.Dir, Limit: run.Budget.Time, Stop: syscall.SIGTERM}
	if command.Limit == 0 {
		command.Limit = Deadline
	}
	out := child.Run(run.Context(), command)
	// The program's time is all that counts, not that of writing and reading its files.
	defer func() { run.Charge(out.CPU - run.Elapsed()) }()
	if out.Stopped {
		answer.Status = solver.TimeLimit
	} else {
		err = out.Err
	}
	if err == nil {
		answer.Solution, err = readSolution(in, solution)
	}
	if err != nil && out.Stopped {
		err = fmt.Errorf("stopped at its deadline: %w", err)
	}
	if words := child.LastWords(out.Stderr); err != nil && words != "" {
		err = fmt.Errorf("%w; standard error: %s", err, words)
	}
	return answer, err
}

func readSolution(in *problem.Instance, path string) (problem.Solution, error) {
	solution, err := problem.ReadSolution(in, path)
	if errors.Is(err, os.ErrNotExist) {
		return nil, errors.New("the program wrote no solution")
	}
	if err != nil {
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
