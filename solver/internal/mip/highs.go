package mip

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/internal/base/lazy"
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
	// The default relative gap would call a solution optimal too soon. Style 4 lists non-zeros
	// only.
	options := []string{"mip_rel_gap=0", "threads=1", "write_solution_style=4"}
	if isAtLeast(r.version, 1, 6) {
		// A signal ends HiGHS before it can write its solution file.
		options = append(options,
			"mip_improving_solution_save=true",
			"mip_improving_solution_report_sparse=true",
			"mip_improving_solution_file="+improvementsFile)
	}
	if r.cutoff == 0 {
		// A cutoff is set only where its margin allows for the default, which is ten times this.
		return append(options, fmt.Sprint("mip_feasibility_tolerance=", wholeTolerance))
	}
	options = append(options, "objective_bound="+r.cutoffText(), "mip_heuristic_effort=0")
	if !isAtLeast(r.version, 1, 15) {
		return options
	}
	for _, heuristic := range []string{"feasibility_jump", "rins", "rens", "root_reduced_cost"} {
		options = append(options, "mip_heuristic_run_"+heuristic+"=false")
	}
	if r.model.hasSharedLinks {
		return options
	}
	return append(options, shortProofOptions...)
}

// shortProofOptions suit a model whose relaxation comes within a few units of the cutoff, so that a
// small tree closes the gap. They leave out work that would only be repaid in a large one.
var shortProofOptions = []string{
	// Trying each branch before it is chosen takes most of the time of the harder proofs.
	"mip_pscost_minreliable=0",
	// So does starting again whenever the cutoff has fixed some variables, on the easier ones.
	"mip_allow_restart=false",
	"mip_detect_symmetry=false",
	// Cuts are made at the root only, and few are kept.
	"mip_allow_cut_separation_at_nodes=false",
	"mip_pool_soft_limit=1",
	// The model is presolved once, without the two slow rules: probing and enumeration.
	"mip_root_presolve_only=true",
	fmt.Sprint("presolve_rule_off=", 1<<15|1<<16),
}

// isAtLeast keeps an option from the releases before the oldest on which we know it to exist. HiGHS
// refuses to run with an option that it does not know.
func isAtLeast(version string, major, minor int) bool {
	var itsMajor, itsMinor int
	_, err := fmt.Sscanf(version, "%d.%d", &itsMajor, &itsMinor)
	return err == nil && cmp.Or(cmp.Compare(itsMajor, major), cmp.Compare(itsMinor, minor)) >= 0
}

var (
	highsObjective = lazy.Regexp(`(?m)^Objective (\S+)`)
	highsBound     = lazy.Regexp(`(?m)^\s*Dual bound\s+([-+.0-9eE]+)\s*$`)
	highsTimedOut  = lazy.Regexp(`(?m)(^|[Ss]tatus[ :]+)Time limit reached`)
)

func (highs) read(solution, log string) claim {
	c := claim{
		optimal:       strings.HasPrefix(solution, "Model status\nOptimal\n"),
		infeasible:    strings.HasPrefix(solution, "Model status\nInfeasible\n"),
		mayPassCutoff: true,
		timedOut:      highsTimedOut().MatchString(solution) || highsTimedOut().MatchString(log),
		objective:     number(highsObjective(), solution),
		bound:         number(highsBound(), log),
	}
	if _, columns, found := strings.Cut(solution, "\n# Columns"); found {
		columns, _, _ = strings.Cut(columns, "\n#")
		c.values = readValues(columns)
	}
	return c
}

func (highs) improvements(text string) (solutions []map[Var]float64) {
	for _, columns := range strings.Split(text, "# Columns")[1:] {
		solutions = append(solutions, readValues(columns))
	}
	return solutions
}
