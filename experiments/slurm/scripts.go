package slurm

import (
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
)

// runScript does the task's shard, less the runs that the experiment's folder has already.
func (s *submission) runScript() string {
	const task = "$SLURM_ARRAY_TASK_ID"
	words := []string{`exec "$twopath" run`,
		"--submitted-engine", safe.Shell(s.engine),
		"--jobs", strconv.Itoa(s.Cluster.CPUs),
		"--shard", fmt.Sprintf(`"%s/%d"`, task, s.shards),
		"--after", safe.Shell(s.Dir),
		"--out", safe.Shell(s.shardsDir()) + fmt.Sprintf(`"/%s-of-%d"`, task, s.shards),
		"--", safe.Shell(s.configFile()),
	}
	return s.script(strings.Join(words, " "))
}

// mergeScript reports even if runs are missing, and then fails.
func (s *submission) mergeScript() string {
	dir := safe.Shell(s.Dir)
	return s.script(
		fmt.Sprintf(`"$twopath" merge --out %s -- %s`, dir, safe.Shell(s.shardsDir())),
		"merged=$?",
		fmt.Sprintf(`"$twopath" report -- %s && exit $merged`, dir),
	)
}

// script starts where submit did, and finds the same programs, whatever a site passes on to jobs.
func (s *submission) script(lines ...string) string {
	opening := []string{"#!/bin/sh", "cd " + safe.Shell(s.workDir) + " || exit"}
	for _, name := range []string{"PATH", "LD_LIBRARY_PATH"} {
		if value := os.Getenv(name); value != "" {
			prepend := fmt.Sprintf(`export %s=%s"${%[1]s:+:$%[1]s}"`, name, safe.Shell(value))
			opening = append(opening, prepend)
		}
	}
	opening = append(opening,
		"twopath="+safe.Shell(s.programCopy()),
		// Some shared file systems run no programs.
		`[ -x "$twopath" ] || twopath=`+safe.Shell(s.options.Program))
	return strings.Join(append(opening, lines...), "\n") + "\n"
}

// logPattern is the path of a job's log as Slurm reads it. There, % starts a replacement such as
// the job's ID. A backslash turns all replacements off, and the tasks then share one log.
func logPattern(dir, name string) string {
	if strings.Contains(dir, `\`) {
		return strings.ReplaceAll(dir, `\`, `\\`) + "/" + name + ".log"
	}
	return strings.ReplaceAll(dir, "%", "%%") + "/" + name + "-%j.log"
}
