package tune

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/experiments/tune/irace"
	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
)

// race is the tuning of one variant. irace calls it so, because it runs the candidates on one
// instance after another and drops those that fall behind.
type race struct {
	*tuned
	tuner   *irace.Process
	logFile string
	// asked is what irace waits for.
	asked []irace.Request
	// candidates has each that has come up, by its values as irace gave them.
	candidates map[string]candidate

	scores      scores
	steps, runs int
}

func (t *Tuning) startRace(ctx context.Context, v *tuned) (*race, error) {
	tuner, err := irace.Start(ctx, v.Tuning, v.first.values)
	if err != nil {
		return nil, err
	}
	r := &race{
		tuned:      v,
		tuner:      tuner,
		logFile:    filepath.Join(t.dir, "irace", safe.FileName(v.Variant)+".log"),
		candidates: map[string]candidate{},
		scores:     newScores(),
	}
	r.asked, err = tuner.Next()
	if err == nil {
		return r, nil
	}
	tuner.Close()
	if tooFew, ok := errors.AsType[irace.TooFewRuns](err); ok {
		return nil, t.spec.TuningRuns.Errorf("tuning_runs: %d are too few to tune %s; %w",
			v.Runs, v.Variant, tooFew)
	}
	return nil, fmt.Errorf("variant %s: %w", v.Variant, err)
}

func (r *race) run(ctx context.Context, runner *experiments.Runner) (err error) {
	for err == nil && r.asked != nil {
		err = r.step(ctx, runner)
	}
	if err := cmp.Or(err, r.saveLog()); err != nil {
		return err
	}
	r.Outcome, err = r.outcome()
	if err != nil {
		return err
	}
	return runner.Declare(records.Manifest{Tunings: []records.Tuning{r.Tuning}})
}

func (r *race) step(ctx context.Context, runner *experiments.Runner) error {
	units, err := r.units()
	if err != nil {
		return err
	}
	runs, err := runner.Do(ctx, units)
	if err != nil {
		return err
	}
	if err := r.count(runs); err != nil {
		return err
	}
	r.asked, err = r.tuner.Answer(r.scores.costsOf(runs))
	if err != nil && !errors.Is(err, irace.ErrNoCandidates) {
		return fmt.Errorf("variant %s: %w", r.Variant, err)
	}
	return nil
}

func (r *race) units() (units experiments.Units, err error) {
	for _, request := range r.asked {
		c, err := r.candidateFor(request.Values)
		if err != nil {
			return nil, err
		}
		units = append(units, experiments.Unit{
			Instance: r.training.Instances[request.Instance],
			// irace has one seed more than we do.
			Seed:     min(request.Seed, parkmiller.MaxSeed),
			Variants: []*experiments.Variant{c.Variant},
		})
	}
	return units, nil
}

func (r *race) candidateFor(values map[string]string) (c candidate, err error) {
	key := fmt.Sprintf("%q", values)
	c, isKnown := r.candidates[key]
	if !isKnown {
		c, err = r.candidate(values)
		r.candidates[key] = c
	}
	return c, err
}

// count gives up on a variant that cannot run at all, before it has used up its runs.
func (r *race) count(runs []records.Run) error {
	const patience = 5
	r.steps++
	r.runs += len(runs)
	r.scores.add(runs)
	if hasSolved := len(r.scores.lowest) > 0; hasSolved || r.steps < patience {
		return nil
	}
	return fmt.Errorf("variant %s: none of its first %d runs gave a solution, so there is nothing "+
		"to tune. The last one says: %.500s\nOnce that is mended, add --redo %s",
		r.Variant, r.runs, runs[len(runs)-1].Message, safe.Argument(r.Variant))
}

func (r *race) outcome() (*records.TuningOutcome, error) {
	var elites []string
	for _, values := range r.tuner.Elites {
		elite, err := r.candidateFor(values)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(elites, elite.Name) {
			elites = append(elites, elite.Name)
		}
	}
	outcome := &records.TuningOutcome{
		Tuner:      r.tuner.Name,
		Runs:       r.runs,
		Candidates: len(r.candidates),
		Elites:     r.scores.survivors(elites),
	}
	if len(outcome.Elites) == 0 {
		return nil, fmt.Errorf("variant %s: there is no winner, because each candidate failed where "+
			"another did not. The training's runs.csv has the reasons; once they are mended, add "+
			"--redo %s", r.Variant, safe.Argument(r.Variant))
	}
	for _, c := range r.candidates {
		if c.Name == outcome.Elites[0] {
			outcome.Winner = c.values
		}
	}
	return outcome, nil
}

func (r *race) saveLog() error {
	if err := os.MkdirAll(filepath.Dir(r.logFile), 0o777); err != nil {
		return err
	}
	return safe.WriteFile(r.logFile, r.tuner.Log())
}
