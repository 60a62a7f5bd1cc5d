// Package slurm hands a plan's missing runs to Slurm: a job array with a shard for each task, and a
// dependent job that merges and reports. The tasks are ordinary calls of `twopath run`.
package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/plan"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/runner"
)

// Options say how to start this program on the nodes. Package experiments explains the fields.
type Options struct {
	Program     string
	Args        []string
	Shards      int
	RetryFailed bool
	Log         io.Writer
}

// Submit takes a plan of one experiment.
func Submit(ctx context.Context, p *plan.Plan, o Options) error {
	e := p.Experiments[0]
	if len(p.Experiments) > 1 || e.Dir != p.Dir {
		return errors.New("submit takes one experiment; submit each of this config's on its own")
	}
	if _, err := exec.LookPath("sbatch"); err != nil {
		return errors.New("sbatch is not on PATH; submit from a login node of a Slurm cluster")
	}
	if o.Log == nil {
		o.Log = io.Discard
	}
	s := submission{Experiment: e, options: o, shards: cmp.Or(o.Shards, e.Slurm.Shards)}
	if err := s.refuseWhileQueued(ctx); err != nil {
		return err
	}
	if err := records.Absorb(s.shardsDir(), e.Dir); err != nil {
		return err
	}
	folders, err := runner.Open(p, runner.Options{RetryFailed: o.RetryFailed, Log: o.Log})
	if err != nil {
		return err
	}
	defer folders.Close()
	return s.submitMissing(ctx, folders[0])
}

// submission is one call of Submit.
type submission struct {
	*plan.Experiment
	options Options
	shards  int
	// jobIDs are those submitted so far.
	jobIDs []string
}

func (s *submission) shardsDir() string { return filepath.Join(s.Dir, runner.ShardsFolder) }

// jobsDir holds the scripts, the logs and jobsFile.
func (s *submission) jobsDir() string { return filepath.Join(s.Dir, "slurm") }

// jobsFile lists the IDs of the latest submission.
func (s *submission) jobsFile() string { return filepath.Join(s.jobsDir(), "jobs") }

func (s *submission) submitMissing(ctx context.Context, folder *runner.Folder) error {
	var tasks []string
	for index := 1; index <= s.shards; index++ {
		units := s.Units(plan.Shard{Index: index, Count: s.shards})
		if len(units.Without(folder.Has)) > 0 {
			tasks = append(tasks, strconv.Itoa(index))
		}
	}
	if tasks == nil {
		fmt.Fprintf(s.options.Log, "%s: nothing to submit; every run is in %s\n", s.Name, s.Dir)
		return nil
	}
	array, err := s.sbatch(ctx, "run", s.runScript(),
		"--array="+strings.Join(tasks, ","), "--cpus-per-task="+strconv.Itoa(s.Slurm.CPUs))
	if err != nil {
		return err
	}
	merge, err := s.sbatch(ctx, "merge", s.mergeScript(), "--dependency=afterany:"+array)
	if err != nil {
		return err
	}
	fmt.Fprintf(s.options.Log, "submitted %d runs as job %s, an array of %d; "+
		"job %s will merge them into %s and report. The logs go to %s\n",
		folder.Missing.Runs(), array, len(tasks), merge, s.Dir, s.jobsDir())
	return nil
}
