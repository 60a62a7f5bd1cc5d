// Package slurm hands a plan's missing runs to Slurm: a job array with a shard for each task, and a
// dependent job that merges and reports. The tasks are ordinary calls of `twopath run`.
package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// Options say how to submit.
type Options struct {
	// Program is the path of twopath.
	Program string
	// Shards overrides the config's size of the job array.
	Shards int
	// Sbatch are further options for sbatch, which follow those of the config.
	Sbatch []string
	// Of these, RetryFailed, Vet and Log apply.
	experiments.Options
}

// Submit takes a plan of one experiment.
func Submit(ctx context.Context, p *experiments.Plan, o Options) error {
	s, err := newSubmission(p, o)
	if err != nil {
		return err
	}
	if err := s.refuseWhileQueued(ctx); err != nil {
		return err
	}
	if err := records.Absorb(s.shardsDir(), s.Dir); err != nil {
		return err
	}
	folders, err := p.Open(ctx, o.Options)
	if err != nil {
		return err
	}
	defer folders.Close()
	folder := folders[0]
	if len(folder.Missing) == 0 {
		fmt.Fprintf(s.options.Log, "%s: nothing to submit; every run is in %s\n", s.Name, s.Dir)
		return nil
	}
	s.engine, _ = lists.Find(folder.Engines(), solver.IsMIPEngine)
	if err := s.fitArray(ctx); err != nil {
		return err
	}
	if err := s.freeze(p); err != nil {
		return err
	}
	return s.submitMissing(ctx, folder)
}

// submission is one call of Submit.
type submission struct {
	*experiments.Experiment
	options Options
	workDir string
	shards  int
	// flags are the user's for sbatch, from the config and the command line.
	flags []string
	// engine is the MIP engine that the missing runs have here, if any.
	engine string
	// jobs are those submitted so far.
	jobs []string
}

func newSubmission(p *experiments.Plan, o Options) (*submission, error) {
	e := p.Experiments[0]
	if e.InList {
		return nil, errors.New("submit takes one experiment; submit each of these on its own")
	}
	site := experiments.Cluster{Flags: slices.Clone(e.Cluster.Flags)}
	if err := site.AddOptions(o.Sbatch); err != nil {
		return nil, experiments.Flag("").Errorf("%w", err)
	}
	if _, err := exec.LookPath("sbatch"); err != nil {
		return nil, errors.New("sbatch is not on PATH; submit from a login node of a Slurm cluster")
	}
	o.Options = o.WithDefaults()
	workDir, err := os.Getwd()
	return &submission{
		Experiment: e,
		options:    o,
		workDir:    workDir,
		shards:     cmp.Or(o.Shards, e.Cluster.Shards),
		flags:      site.Flags,
	}, err
}

func (s *submission) refuseWhileQueued(ctx context.Context) error {
	// There is no such file if nothing was ever submitted from this folder.
	submitted, _ := os.ReadFile(s.jobsFile())
	queued, err := stillQueued(ctx, parseJobs(string(submitted)))
	if queued != nil {
		return fmt.Errorf("job %s of this experiment is still queued or running; "+
			"wait for it, or use scancel", queued[0].id)
	}
	return err
}

// fitArray lowers the number of shards to what the site allows.
func (s *submission) fitArray(ctx context.Context) error {
	most, known := mostTasks(ctx)
	if !known || s.shards <= most {
		return nil
	}
	if most < 1 {
		return errors.New("this site's MaxArraySize allows no job arrays; " +
			"put `twopath run --shard` into jobs of your own")
	}
	fmt.Fprintf(s.options.Log, "note: the site's limit on arrays (MaxArraySize) allows %d shards, "+
		"so there are that many and not %d\n", most, s.shards)
	s.shards = most
	return nil
}

func (s *submission) submitMissing(ctx context.Context, folder *experiments.Folder) error {
	var tasks []string
	for index := 1; index <= s.shards; index++ {
		units := s.Units(experiments.Shard{Index: index, Count: s.shards})
		if len(units.Without(folder.Has)) > 0 {
			tasks = append(tasks, strconv.Itoa(index))
		}
	}
	array, err := s.sbatch(ctx, "run", s.runScript(),
		"--array="+strings.Join(tasks, ","), "--cpus-per-task="+strconv.Itoa(s.Cluster.CPUs))
	if err != nil {
		return withAdvice(err, len(tasks))
	}
	afterArray := append(array.clusterFlags(), "--dependency=afterany:"+array.id)
	merge, err := s.sbatch(ctx, "merge", s.mergeScript(), afterArray...)
	if err != nil {
		return fmt.Errorf("%w\nThe runs are queued as job %s, but no job will merge them; "+
			"when it has ended, run sh %s", err, array.id, safe.Argument(s.scriptFile("merge")))
	}
	fmt.Fprintf(s.options.Log, "submitted %d runs as job %s, an array of %d; "+
		"job %s will merge them into %s and report. The logs go to %s\n",
		folder.Missing.Runs(), array.id, len(tasks), merge.id, s.Dir, s.jobsDir())
	return nil
}

// sbatch saves a script under a name, submits it, and notes the job. Of two equal options sbatch
// takes the later, so the user's stand between our defaults and what the job needs.
func (s *submission) sbatch(
	ctx context.Context, name, script string, needs ...string,
) (job, error) {
	path := s.scriptFile(name)
	if err := safe.WriteFile(path, []byte(script)); err != nil {
		return job{}, err
	}
	defaults := []string{
		"--parsable",
		"--export=ALL",
		"--job-name=twopath-" + safe.FileName(s.Name),
		"--output=" + logPattern(s.jobsDir(), name),
		"--open-mode=append",
	}
	reply, err := call(ctx, "sbatch", slices.Concat(defaults, s.flags, needs, []string{path})...)
	if err != nil {
		return job{}, err
	}
	queued, err := submittedJob(ctx, reply)
	if err != nil {
		return job{}, err
	}
	s.jobs = append(s.jobs, queued.String())
	return queued, safe.WriteFile(s.jobsFile(), []byte(strings.Join(s.jobs, "\n")+"\n"))
}
