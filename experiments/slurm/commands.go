package slurm

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/lazy"
)

// This file speaks to Slurm's commands, as sites wrap them and users' profiles set them up.

// call returns what one of Slurm's commands prints.
func call(ctx context.Context, name string, args ...string) (string, error) {
	command := exec.CommandContext(ctx, name, args...)
	command.Env = slices.DeleteFunc(os.Environ(), misleads)
	out, err := command.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && len(exit.Stderr) > 0 {
		err = errors.New(strings.TrimSpace(string(exit.Stderr)))
	}
	if err != nil {
		return "", fmt.Errorf("%s failed: %w", name, err)
	}
	return string(out), nil
}

// misleadingVariables would make sbatch wait, turn the merging job into an array, or take a job's
// environment or streams away. Others, such as SBATCH_ACCOUNT, are the user's to set.
var misleadingVariables = []string{
	"SBATCH_WAIT", "SBATCH_ARRAY_INX", "SBATCH_EXPORT", "SBATCH_GET_USER_ENV",
	"SBATCH_INPUT", "SBATCH_OUTPUT", "SBATCH_ERROR", "SBATCH_OPEN_MODE",
}

// misleads is also true of each of squeue's variables, which filter and format the queue.
func misleads(variable string) bool {
	name, _, _ := strings.Cut(variable, "=")
	return strings.HasPrefix(name, "SQUEUE_") || slices.Contains(misleadingVariables, name)
}

// job is one that sbatch has queued. Its cluster is empty, except at a site that has several.
type job struct{ id, cluster string }

// String is sbatch's own form: ID, or ID;CLUSTER.
func (j job) String() string { return strings.TrimSuffix(j.id+";"+j.cluster, ";") }

// clusterFlags direct a command to the job's cluster.
func (j job) clusterFlags() []string {
	if j.cluster == "" {
		return nil
	}
	return []string{"--clusters=" + j.cluster}
}

var (
	jobLine = lazy.Regexp(
		`(?m)^[ \t]*(?:Submitted batch job )?([0-9]+)(?:(?:;| on cluster )(\S+))?[ \t\r]*$`)
	colourCode = lazy.Regexp("\x1b\\[[0-9;]*m")
)

// parseJobs finds the lines that name a job, among those of any banner.
func parseJobs(text string) (jobs []job) {
	for _, match := range jobLine().FindAllStringSubmatch(colourCode().ReplaceAllString(text, ""), -1) {
		jobs = append(jobs, job{id: match[1], cluster: match[2]})
	}
	return jobs
}

// submittedJob reads sbatch's reply. If a banner has a bare number too, the queue tells them apart.
func submittedJob(ctx context.Context, reply string) (job, error) {
	candidates := parseJobs(reply)
	if candidates == nil {
		return job{}, fmt.Errorf("sbatch named no job, though it may have queued one; see squeue. "+
			"It said: %.300q", reply)
	}
	if len(candidates) > 1 {
		if queued, _ := stillQueued(ctx, candidates); queued != nil {
			candidates = queued
		}
	}
	return candidates[len(candidates)-1], nil
}

// stillQueued returns those of some jobs that are pending or running.
func stillQueued(ctx context.Context, jobs []job) (queued []job, err error) {
	for _, j := range jobs {
		where := j.clusterFlags()
		if where == nil {
			// A federation may have moved the job to another of its clusters.
			where = []string{"--federation"}
		}
		// Without --all, the jobs of hidden partitions would be left out.
		flags := append([]string{"--noheader", "--me", "--all", "--format=%F"}, where...)
		queue, err := call(ctx, "squeue", flags...)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(parseJobs(queue), func(other job) bool { return other.id == j.id }) {
			queued = append(queued, j)
		}
	}
	return queued, nil
}

var (
	maxArraySize  = lazy.Regexp(`(?m)^MaxArraySize\s*=\s*([0-9]+)`)
	maxArrayTasks = lazy.Regexp(`max_array_tasks=([0-9]+)`)
)

// mostTasks is the site's limit on an array whose tasks count from 1. It is not known everywhere.
func mostTasks(ctx context.Context) (most int, known bool) {
	settings, _ := call(ctx, "scontrol", "show", "config")
	match := maxArraySize().FindStringSubmatch(settings)
	if match == nil {
		return 0, false
	}
	size, _ := strconv.Atoi(match[1])
	most = size - 1
	if match := maxArrayTasks().FindStringSubmatch(settings); match != nil {
		tasks, _ := strconv.Atoi(match[1])
		most = min(most, tasks)
	}
	return most, true
}

var overALimit = lazy.Regexp(`Invalid job array|MaxSubmit|job submit limit`)

// withAdvice adds the cure to a refusal that names neither it nor the cause.
func withAdvice(refusal error, tasks int) error {
	if !overALimit().MatchString(refusal.Error()) {
		return refusal
	}
	return fmt.Errorf("%w\nAn array of %d may be over the site's MaxArraySize, or its limit on "+
		"queued jobs; ask for fewer with --shards", refusal, tasks)
}
