package mip

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"

	"github.com/twopath/twopath/internal/base/child"
)

type highs struct{}

func (highs) name() string        { return "highs" }
func (highs) versionFlag() string { return "--version" }

func (highs) prepare(workspace *child.Workspace, r request) ([]string, error) {
	const optionsFile = "options.txt"
	args := []string{
		"--options_file", optionsFile, "--time_limit", r.seconds(), "--solution_file", solutionFile,
		modelFile,
	}
	options := strings.Join(highsOptions(r), "\n") + "\n"
	return args, errors.Join(
		os.WriteFile(workspace.Path(optionsFile), []byte(options), 0o600),
		r.model.saveLP(workspace.Path(modelFile), binariesOnly),
	)
}

func highsOptions(r request) []string {
	// The default relative gap would call a solution optimal too soon. Style 4 lists non-zeros only.
	options := []string{"mip_rel_gap=0", "threads=1", "write_solution_style=4"}
	if r.cutoff == 0 {
		return options
	}
	options = append(options, "objective_bound="+r.cutoffText(), "mip_heuristic_effort=0")
	if !hasHeuristicSwitches(r.version) {
		return options
	}
	for _, heuristic := range []string{"feasibility_jump", "rins", "rens", "root_reduced_cost"} {
		options = append(options, "mip_heuristic_run_"+heuristic+"=false")
	}
	return options
}

// hasHeuristicSwitches is true from the oldest release on which we know all four to exist.
// HiGHS refuses to run with an option that it does not know.
func hasHeuristicSwitches(version string) bool {
	var major, minor int
	_, err := fmt.Sscanf(version, "%d.%d", &major, &minor)
	return err == nil && cmp.Or(cmp.Compare(major, 1), cmp.Compare(minor, 15)) >= 0
}

var (
	highsObjective = regexp.MustCompile(`(?m)^Objective (\S+)`)
	highsBound     = regexp.MustCompile(`(?m)^\s*Dual bound\s+([-+.0-9eE]+)\s*$`)
	highsTimedOut  = regexp.MustCompile(`(?m)(^|[Ss]tatus[ :]+)Time limit reached`)
)

func (highs) read(solution, log string) claim {
	c := claim{
		optimal:       strings.HasPrefix(solution, "Model status\nOptimal\n"),
		infeasible:    strings.HasPrefix(solution, "Model status\nInfeasible\n"),
		mayPassCutoff: true,
		timedOut:      highsTimedOut.MatchString(solution) || highsTimedOut.MatchString(log),
		objective:     number(highsObjective, solution),
		bound:         number(highsBound, log),
	}
	if _, columns, found := strings.Cut(solution, "\n# Columns"); found {
		columns, _, _ = strings.Cut(columns, "\n#")
		c.values = readValues(columns)
	}
	return c
}
