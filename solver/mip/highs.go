package mip

import (
	"os"
	"regexp"
	"strings"

	"github.com/twopath/twopath/internal/child"
)

type highs struct{}

func (highs) name() string        { return "highs" }
func (highs) versionFlag() string { return "--version" }

func (highs) prepare(workspace *child.Workspace, seconds string) ([]string, error) {
	// The default relative gap would call a solution optimal too soon. Style 4 lists non-zeros only.
	const options = "mip_rel_gap=0\nthreads=1\nwrite_solution_style=4\n"
	args := []string{"--options_file", "options.txt", "--time_limit", seconds, "--solution_file", solutionFile, modelFile}
	return args, os.WriteFile(workspace.Path("options.txt"), []byte(options), 0o600)
}

var (
	highsObjective = regexp.MustCompile(`(?m)^Objective (\S+)`)
	highsBound     = regexp.MustCompile(`(?m)^\s*Dual bound\s+([-+.0-9eE]+)\s*$`)
	highsTimedOut  = regexp.MustCompile(`(?m)(^|[Ss]tatus[ :]+)Time limit reached`)
)

func (highs) read(solution, log string) claim {
	c := claim{
		optimal:   strings.HasPrefix(solution, "Model status\nOptimal\n"),
		timedOut:  highsTimedOut.MatchString(solution) || highsTimedOut.MatchString(log),
		objective: number(highsObjective, solution),
		bound:     number(highsBound, log),
	}
	if _, columns, found := strings.Cut(solution, "\n# Columns"); found {
		columns, _, _ = strings.Cut(columns, "\n#")
		c.values = readValues(columns)
	}
	return c
}
