// Package irace runs the tuner of López-Ibáñez, Dubois-Lacoste, Pérez Cáceres, Birattari and
// Stützle as a child process. It takes turns with it: irace asks for runs, and is told their costs.
//
// R sees nothing but numbers. Parameters, choices and instances are known to it by their places, so
// no text of a user's can be taken for code.
package irace

import (
	"bufio"
	"bytes"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/internal/records"
)

//go:embed driver.R
var driver string

// Process is one tuning by irace.
type Process struct {
	// Name is irace with its version.
	Name string
	// Elites are the best candidates, by rank, once Next has returned no more requests.
	Elites []map[string]string

	space     space
	instances int
	workspace *child.Workspace
	program   *exec.Cmd
	answers   io.WriteCloser
	output    *bufio.Scanner
	log       bytes.Buffer
}

// Request is a run that irace wants.
type Request struct {
	// Instance is a place among the tuning's, counted from 0.
	Instance, Seed int
	Values         map[string]string
}

// Start begins a tuning whose first candidate has the given values. It uses the first R on PATH
// that has irace.
func Start(ctx context.Context, t records.Tuning, first map[string]string) (*Process, error) {
	var failures []error
	for _, rscript := range allOnPath("Rscript") {
		p := &Process{space: space{t.Parameters, first}, instances: len(t.Instances)}
		p.log.WriteString(p.space.key(t.Instances))
		err := p.start(ctx, rscript, len(t.Instances), t.Runs, t.Seed)
		if err != nil {
			p.Close()
			return nil, err
		}
		message, err := p.read()
		if err == nil && message[0] == "version" {
			p.Name = "irace " + message[1]
			return p, nil
		}
		p.Close()
		if err != nil {
			failures = append(failures, fmt.Errorf("%s does not work: %w", rscript, err))
		}
	}
	return nil, missingError(failures)
}

func (p *Process) start(ctx context.Context, rscript string, arguments ...int) (err error) {
	p.workspace, err = child.NewWorkspace()
	if err != nil {
		return err
	}
	err = errors.Join(
		p.writeFile("driver.R", driver),
		p.writeFile("parameters.txt", p.space.parameterFile()),
		p.writeFile("first.txt", p.space.firstCandidateFile()))
	if err != nil {
		return err
	}
	// The user's start-up files may say where the packages are, and must decide nothing else. If
	// they fail, the driver makes do with R's own libraries.
	const saveLibraries = `base::writeLines(base::.libPaths(), base::Sys.getenv("TWOPATH_LIBRARIES"))`
	_ = p.command(ctx, rscript, "--default-packages=NULL", "-e", saveLibraries).Run()

	program := p.command(ctx, rscript, "--vanilla", "driver.R")
	for _, argument := range arguments {
		program.Args = append(program.Args, strconv.Itoa(argument))
	}
	return p.connect(program)
}

func (p *Process) command(ctx context.Context, rscript string, args ...string) *exec.Cmd {
	program := exec.CommandContext(ctx, rscript, args...)
	program.Dir = p.workspace.Dir
	// R's own temporary files go with the workspace, and its messages are matched in English.
	program.Env = append(os.Environ(), "TMPDIR="+p.workspace.Dir, "LANGUAGE=en",
		"TWOPATH_LIBRARIES="+p.workspace.Path("libraries.txt"))
	// Idle threads of its algebra library would spin on the cores that the runs need.
	program.Env = append(program.Env, "OPENBLAS_NUM_THREADS=1")
	// Ctrl-C is ours to handle. R ends when its input closes, even if we are killed.
	program.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	program.WaitDelay = time.Second
	return program
}

func (p *Process) writeFile(name, text string) error {
	return os.WriteFile(p.workspace.Path(name), []byte(text), 0o600)
}

func (p *Process) connect(program *exec.Cmd) (err error) {
	p.answers, err = program.StdinPipe()
	if err != nil {
		return err
	}
	output, err := program.StdoutPipe()
	if err != nil {
		return err
	}
	program.Stderr = program.Stdout
	if err := program.Start(); err != nil {
		return err
	}
	p.program = program
	p.output = bufio.NewScanner(output)
	const longestLine = 1 << 24
	p.output.Buffer(nil, longestLine)
	return nil
}

// read returns the words of the driver's next message. All other output goes to the log.
func (p *Process) read() ([]string, error) {
	for p.output.Scan() {
		if message, isOurs := strings.CutPrefix(p.output.Text(), "@twopath "); isOurs {
			return strings.Fields(message), nil
		}
		if p.output.Text() != "" {
			fmt.Fprintln(&p.log, p.output.Text())
		}
	}
	return nil, failureIn(p.log.String())
}

// Next waits for the runs that irace wants. There are none when the tuning has ended.
func (p *Process) Next() (requests []Request, err error) {
	for {
		message, err := p.read()
		if err != nil {
			return nil, err
		}
		switch kind, words := message[0], message[1:]; kind {
		case "run":
			request, err := p.parseRequest(words)
			if err != nil {
				return nil, err
			}
			requests = append(requests, request)
		case "elite":
			values, err := p.space.decode(words)
			if err != nil {
				return nil, err
			}
			p.Elites = append(p.Elites, values)
		case "wait":
			return requests, nil
		case "end":
			return nil, nil
		}
	}
}

func (p *Process) parseRequest(words []string) (r Request, err error) {
	_, err = fmt.Sscan(strings.Join(words, " "), &r.Instance, &r.Seed)
	r.Instance--
	if err != nil || r.Instance < 0 || r.Instance >= p.instances {
		return r, fmt.Errorf("irace asked for a run that makes no sense: %q", words)
	}
	r.Values, err = p.space.decode(words[2:])
	return r, err
}

// Answer gives irace a cost for each request, and waits for the next ones.
func (p *Process) Answer(costs []float64) ([]Request, error) {
	var words []string
	for _, cost := range costs {
		words = append(words, strconv.FormatFloat(cost, 'g', -1, 64))
	}
	// If R has gone, its last output says why.
	_, _ = fmt.Fprintln(p.answers, strings.Join(words, " "))
	return p.Next()
}

// Log is all that irace has printed, below a key to its numbers.
func (p *Process) Log() []byte { return p.log.Bytes() }

// Close ends the process, and removes its files.
func (p *Process) Close() {
	if p.program != nil {
		_ = syscall.Kill(-p.program.Process.Pid, syscall.SIGKILL)
		_ = p.program.Wait()
	}
	if p.workspace != nil {
		p.workspace.Close()
	}
}
