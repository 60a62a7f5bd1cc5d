package mip

import (
	"regexp"
	"strings"

	"github.com/twopath/twopath/internal/child"
)

type cbc struct{}

func (cbc) name() string        { return "cbc" }
func (cbc) versionFlag() string { return "-quit" }

func (cbc) prepare(_ *child.Workspace, seconds string) ([]string, error) {
	return []string{modelFile, "-seconds", seconds, "-ratioGap", "0", "-solve", "-solution", solutionFile}, nil
}

var (
	cbcObjective = regexp.MustCompile(`objective value\s+(\S+)`)
	cbcBound     = regexp.MustCompile(`(?m)^Lower bound:\s+([-+.0-9eE]+)`)
)

func (cbc) read(solution, log string) claim {
	status, columns, _ := strings.Cut(solution, "\n")
	c := claim{
		optimal:   strings.HasPrefix(status, "Optimal"),
		timedOut:  strings.HasPrefix(status, "Stopped on time") || strings.Contains(log, "Stopped on time") || strings.Contains(log, "Exiting on maximum time"),
		objective: number(cbcObjective, status),
		bound:     number(cbcBound, log),
	}
	if status != "" {
		c.values = readValues(columns)
	}
	return c
}
