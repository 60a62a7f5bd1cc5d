package slurm

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
)

// runScript does the task's shard, less the runs that the experiment's folder has already.
func (s *submission) runScript() string {
	const task = "$SLURM_ARRAY_TASK_ID"
	words := []string{"exec", safe.Shell(s.options.Program), safe.Shell("run")}
	for _, arg := range s.options.Args {
		words = append(words, safe.Shell(arg))
	}
	words = append(words,
		"--jobs", strconv.Itoa(s.Slurm.CPUs),
		"--shard", fmt.Sprintf(`"%s/%d"`, task, s.shards),
		"--after", safe.Shell(s.Dir),
		"--out", safe.Shell(s.shardsDir())+fmt.Sprintf(`"/%s-of-%d"`, task, s.shards),
	)
	return script(strings.Join(words, " "))
}

// mergeScript reports even if runs are missing, and then fails.
func (s *submission) mergeScript() string {
	program := safe.Shell(s.options.Program)
	dir := safe.Shell(s.Dir)
	return script(
		fmt.Sprintf("%s merge --out %s -- %s", program, dir, safe.Shell(s.shardsDir())),
		"merged=$?",
		fmt.Sprintf("%s report -- %s && exit $merged", program, dir),
	)
}

func script(lines ...string) string { return "#!/bin/sh\n" + strings.Join(lines, "\n") + "\n" }
