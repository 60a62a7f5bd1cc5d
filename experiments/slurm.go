package experiments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/units"
	"github.com/twopath/twopath/internal/config/yamltree"
	"github.com/twopath/twopath/internal/records"
)

type slurmOptions struct {
	shards, cpus int
	// flags go to sbatch as arguments, never into a script.
	flags []string
}

var slurmTime = regexp.MustCompile(`^([0-9]+-)?[0-9]+(:[0-9]+){0,2}$`)

func parseSlurm(node yamltree.Node) (slurmOptions, error) {
	o := slurmOptions{shards: 10, cpus: 1}
	fields, err := node.Fields()
	if err != nil {
		return o, err
	}
	for _, field := range fields {
		value, err := field.Value()
		if err != nil {
			return o, err
		}
		switch field.Key {
		case "shards":
			o.shards, err = units.Int(value, 1, 1000)
		case "cpus":
			o.cpus, err = units.Int(value, 1, 1024)
		case "memory":
			o.flags = append(o.flags, "--mem="+value)
		case "time":
			if limit, bad := units.Duration(value); !slurmTime.MatchString(value) {
				value, err = strconv.Itoa(int(limit.Minutes()+0.999)), bad
			}
			fallthrough
		case "partition", "account", "qos", "constraint":
			o.flags = append(o.flags, "--"+field.Key+"="+value)
		default:
			err = suggest.Unknown("key", field.Key, []string{"partition", "time", "memory", "cpus", "shards", "account", "qos", "constraint"})
		}
		if err != nil {
			return o, field.Errorf("slurm: %w", err)
		}
	}
	return o, nil
}

// SubmitOptions say how [Plan.Submit] starts this program on the cluster's nodes.
type SubmitOptions struct {
	Program string
	// Args make `twopath run` load this plan: the config, and the flags of its Overrides but --out.
	Args []string
	// Shards overrides the config's size of the job array.
	Shards      int
	RetryFailed bool
	Log         io.Writer
}

// Submit hands the missing runs to Slurm as a job array, with a dependent job that merges and reports.
func (p *Plan) Submit(ctx context.Context, o SubmitOptions) error {
	if len(p.parts) > 1 || p.parts[0].dir != p.dir {
		return errors.New("submit takes one experiment; submit each of this config's on its own")
	}
	if _, err := exec.LookPath("sbatch"); err != nil {
		return errors.New("sbatch is not on PATH; submit from a login node of a Slurm cluster")
	}
	s, err := p.parts[0].newExecution(p, RunOptions{RetryFailed: o.RetryFailed, Log: o.Log})
	if err != nil {
		return err
	}
	jobs := filepath.Join(s.dir, "slurm")
	if err := refuseWhileQueued(ctx, jobs); err != nil {
		return err
	}
	defer s.close()
	for _, step := range []func() error{s.absorbShards, s.preview, s.checkNeeds, s.open} {
		if err := step(); err != nil {
			return err
		}
	}
	printNotices(s)
	count := cmp.Or(o.Shards, s.slurm.shards)
	var busy []string
	for i := 1; i <= count; i++ {
		if s.pending(shard{i, count}, func(key records.Key) bool { _, done := s.store.Run(key); return done }) != nil {
			busy = append(busy, strconv.Itoa(i))
		}
	}
	if busy == nil {
		fmt.Fprintf(s.Log, "%s: nothing to submit; every run is in %s\n", s.name, s.dir)
		return nil
	}
	return s.submitJobs(ctx, append([]string{o.Program, "run"}, o.Args...), jobs, count, busy)
}

func refuseWhileQueued(ctx context.Context, jobs string) error {
	submitted, err := os.ReadFile(filepath.Join(jobs, "jobs"))
	if err != nil {
		return nil
	}
	queue, err := slurmCommand(ctx, "squeue", "--noheader", "--me", "--format=%F")
	if err != nil {
		return err
	}
	for id := range strings.FieldsSeq(string(submitted)) {
		if slices.Contains(strings.Fields(queue), id) {
			return fmt.Errorf("job %s of this experiment is still queued or running; wait for it, or use scancel", id)
		}
	}
	return nil
}

// absorbShards takes in what an earlier submission left, even if its merging job never ran.
func (s *execution) absorbShards() error {
	shards := filepath.Join(s.dir, shardsFolder)
	folders, _ := records.Folders(shards)
	if folders == nil {
		return nil
	}
	for _, folder := range folders {
		// The lock shows that nobody is still writing there.
		store, err := records.Open(folder, records.Manifest{})
		if err != nil {
			return err
		}
		defer store.Close()
	}
	if _, err := mergeFolders(folders, MergeOptions{Out: s.dir}); err != nil {
		return err
	}
	for _, folder := range folders {
		if err := os.RemoveAll(folder); err != nil {
			return err
		}
	}
	return nil
}

func (s *execution) submitJobs(ctx context.Context, command []string, jobs string, count int, busy []string) error {
	quoted := make([]string, len(command))
	for i, word := range command {
		quoted[i] = safe.Shell(word)
	}
	dir, shards := safe.Shell(s.dir), safe.Shell(filepath.Join(s.dir, shardsFolder))
	run := fmt.Sprintf(`exec %s --jobs %d --shard "$SLURM_ARRAY_TASK_ID/%d" --after %s --out %s"/$SLURM_ARRAY_TASK_ID-of-%[3]d"`,
		strings.Join(quoted, " "), s.slurm.cpus, count, dir, shards)
	merge := fmt.Sprintf("%[1]s merge --out %[2]s -- %[3]s\nmerged=$?\n%[1]s report -- %[2]s && exit $merged", quoted[0], dir, shards)
	var ids []string
	submit := func(name, script string, flags ...string) error {
		path := filepath.Join(jobs, name+".sh")
		if err := errors.Join(os.MkdirAll(jobs, 0o777), os.WriteFile(path, []byte("#!/bin/sh\n"+script+"\n"), 0o666)); err != nil {
			return err
		}
		log := filepath.Join(strings.ReplaceAll(jobs, "%", "%%"), name+"-%j.log")
		common := []string{"--parsable", "--job-name=twopath-" + safe.FileName(s.name), "--output=" + log}
		absolute, _ := filepath.Abs(path)
		reply, err := slurmCommand(ctx, "sbatch", slices.Concat(common, s.slurm.flags, flags, []string{absolute})...)
		if err != nil {
			return err
		}
		id, _, _ := strings.Cut(strings.TrimSpace(reply), ";")
		ids = append(ids, id)
		return os.WriteFile(filepath.Join(jobs, "jobs"), []byte(strings.Join(ids, "\n")+"\n"), 0o666)
	}
	if err := submit("run", run, "--array="+strings.Join(busy, ","), "--cpus-per-task="+strconv.Itoa(s.slurm.cpus)); err != nil {
		return err
	}
	if err := submit("merge", merge, "--dependency=afterany:"+ids[0]); err != nil {
		return err
	}
	fmt.Fprintf(s.Log, "submitted %d runs as job %s, an array of %d; job %s will merge them into %s and report. The logs go to %s\n",
		countRuns(s.units), ids[0], len(busy), ids[1], s.dir, jobs)
	return nil
}

func slurmCommand(ctx context.Context, name string, args ...string) (string, error) {
	out, err := exec.CommandContext(ctx, name, args...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = errors.New(strings.TrimSpace(string(exit.Stderr)))
	}
	if err != nil {
		return "", fmt.Errorf("%s failed: %w", name, err)
	}
	return string(out), nil
}
