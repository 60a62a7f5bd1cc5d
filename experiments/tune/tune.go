// Package tune carries a tuning out: it does the runs that irace asks for, fixes the winners, and
// plans their test. It chooses no candidate itself, and touches no test instance.
package tune

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"golang.org/x/sync/errgroup"

	"github.com/twopath/twopath/experiments/plan"
	"github.com/twopath/twopath/experiments/runner"
	"github.com/twopath/twopath/experiments/tune/irace"
	"github.com/twopath/twopath/internal/base/interrupt"
	"github.com/twopath/twopath/internal/base/safe"
)

// Run does what the tunings lack, writes the config of the winners, and returns the plan of their
// test. A tuning that was cut short begins again, and finds its runs stored.
func Run(ctx context.Context, t *plan.Tuning, o runner.Options) (*plan.Plan, error) {
	training, err := runner.PreviewTraining(t, o)
	if err != nil {
		return nil, err
	}
	defer training.Close()
	if err := safe.CheckNotInput(t.WinnersFile(), t.InputFiles()); err != nil {
		return nil, fmt.Errorf("%w; choose another folder with --out", err)
	}
	if err := training.CheckNeeds(); err != nil {
		return nil, err
	}
	races, err := startRaces(ctx, t)
	defer races.close()
	if err != nil {
		return nil, err
	}
	if err := training.Open(); err != nil {
		return nil, err
	}
	err = training.Run(ctx, func(session runner.Session) error { return races.run(ctx, session) })
	if err != nil {
		return nil, err
	}
	if err := writeWinners(t); err != nil {
		return nil, err
	}
	return t.Test()
}

// Describe prints the tuning and its estimated time. It runs and writes nothing, but asks irace
// whether it takes the tuning.
func Describe(ctx context.Context, w io.Writer, t *plan.Tuning, o runner.Options) error {
	training, err := runner.PreviewTraining(t, o)
	if err != nil {
		return err
	}
	races, err := startRaces(ctx, t)
	defer races.close()
	lacksIrace := errors.Is(err, irace.ErrMissing)
	if err != nil && !lacksIrace {
		return err
	}
	log := cmp.Or(o.Log, io.Discard)
	if lacksIrace {
		fmt.Fprintln(log, "warning:", err)
	}
	if err := checkDesign(t); err != nil {
		fmt.Fprintln(log, "warning:", err)
	}
	if err := training.Describe(w); err != nil {
		return err
	}
	if lacksIrace || len(races) > 0 {
		return training.DescribeTest(w)
	}
	test, err := t.Test()
	if err != nil {
		return err
	}
	return runner.Describe(w, test, o)
}

type races []*race

// startRaces waits until irace has taken each tuning that has not ended, so that it refuses none
// after another's runs have begun.
func startRaces(ctx context.Context, t *plan.Tuning) (started races, err error) {
	for _, tuned := range t.Tuned {
		if tuned.Outcome != nil {
			continue
		}
		r, err := startRace(ctx, t, tuned)
		if ctx.Err() != nil {
			err = interrupt.Err
		}
		if err != nil {
			return started, err
		}
		started = append(started, r)
	}
	return started, nil
}

// run has the races go on side by side. That keeps the workers busy while one waits for irace, and
// a slow spell of the machine falls on all variants alike.
func (all races) run(ctx context.Context, session runner.Session) error {
	group, ctx := errgroup.WithContext(ctx)
	for _, r := range all {
		group.Go(func() error { return r.run(ctx, session) })
	}
	return group.Wait()
}

func (all races) close() {
	for _, r := range all {
		r.tuner.Close()
	}
}

func writeWinners(t *plan.Tuning) error {
	const heading = "# The winners of `twopath tune`, on its test instances, for `twopath run`.\n"
	config, err := t.FormatWinners()
	if err != nil {
		return err
	}
	return safe.WriteFile(t.WinnersFile(), append([]byte(heading), config...))
}
