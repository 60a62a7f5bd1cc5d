package slurm

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
)

// sbatch saves a script under a name, submits it, and notes the job's ID.
func (s *submission) sbatch(
	ctx context.Context, name, script string, flags ...string,
) (id string, err error) {
	if err := os.MkdirAll(s.jobsDir(), 0o777); err != nil {
		return "", err
	}
	path, err := filepath.Abs(filepath.Join(s.jobsDir(), name+".sh"))
	if err != nil {
		return "", err
	}
	if err := os.WriteFile(path, []byte(script), 0o666); err != nil {
		return "", err
	}
	// Slurm reads the log's path as a pattern, in which %j is the job's ID.
	log := filepath.Join(strings.ReplaceAll(s.jobsDir(), "%", "%%"), name+"-%j.log")
	common := []string{"--parsable", "--job-name=twopath-" + safe.FileName(s.Name), "--output=" + log}
	reply, err := call(ctx, "sbatch", slices.Concat(common, s.Slurm.Flags, flags, []string{path})...)
	if err != nil {
		return "", err
	}
	// The reply is ID or ID;CLUSTER.
	id, _, _ = strings.Cut(strings.TrimSpace(reply), ";")
	s.jobIDs = append(s.jobIDs, id)
	return id, os.WriteFile(s.jobsFile(), []byte(strings.Join(s.jobIDs, "\n")+"\n"), 0o666)
}

func (s *submission) refuseWhileQueued(ctx context.Context) error {
	submitted, err := os.ReadFile(s.jobsFile())
	if err != nil {
		// Nothing was ever submitted from this folder.
		return nil
	}
	queue, err := call(ctx, "squeue", "--noheader", "--me", "--format=%F")
	if err != nil {
		return err
	}
	for id := range strings.FieldsSeq(string(submitted)) {
		if slices.Contains(strings.Fields(queue), id) {
			return fmt.Errorf("job %s of this experiment is still queued or running; "+
				"wait for it, or use scancel", id)
		}
	}
	return nil
}

// call returns what one of Slurm's commands prints.
func call(ctx context.Context, name string, args ...string) (string, error) {
	out, err := exec.CommandContext(ctx, name, args...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = errors.New(strings.TrimSpace(string(exit.Stderr)))
	}
	if err != nil {
		return "", fmt.Errorf("%s failed: %w", name, err)
	}
	return string(out), nil
}
