package runner

import (
	"cmp"
	"context"

	"github.com/twopath/twopath/experiments/plan"
	"github.com/twopath/twopath/internal/records"
)

// Session does a training's runs as they are asked for. Several tunings may ask at once, and then
// share the workers.
type Session struct{ x *execution }

// Run calls tune with a session on the open folder, unless every tuning has ended.
func (t *Training) Run(ctx context.Context, tune func(Session) error) error {
	if len(t.folder.Missing) == 0 {
		return t.folder.run(ctx)
	}
	return t.folder.execute(ctx, func(x *execution) error {
		err := tune(Session{x})
		if err == nil {
			// A tuner may leave some of its runs unused.
			x.progress.total = x.progress.done
		}
		return err
	})
}

// Do returns the run of each unit, which has one variant. It does only those that are not stored.
func (s Session) Do(ctx context.Context, units plan.Units) ([]records.Run, error) {
	missing, err := s.declare(units)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(s.x.runAll(ctx, missing), ctx.Err()); err != nil {
		return nil, err
	}
	var runs []records.Run
	for _, u := range units {
		runs = append(runs, s.x.stored(u.Key(u.Variants[0])))
	}
	return runs, nil
}

// declare puts new candidates into the manifest, and lists each missing run once.
func (s Session) declare(units plan.Units) (missing plan.Units, err error) {
	s.x.mutex.Lock()
	defer s.x.mutex.Unlock()
	var asked records.Manifest
	hasNew := false
	listed := map[records.Key]bool{}
	for _, u := range units {
		v := u.Variants[0]
		_, isKnown := s.x.store.Variant(v.Name)
		hasNew = hasNew || !isKnown
		asked.Variants = append(asked.Variants, v.Variant)
		if key := u.Key(v); !s.x.Has(key) && !listed[key] {
			missing = append(missing, u)
			listed[key] = true
		}
	}
	if !hasNew {
		return missing, s.x.store.Admit(asked)
	}
	return missing, s.x.store.Declare(asked)
}

// End stores a tuning that has its outcome.
func (s Session) End(tuning records.Tuning) error {
	s.x.mutex.Lock()
	defer s.x.mutex.Unlock()
	return s.x.store.Declare(records.Manifest{Tunings: []records.Tuning{tuning}})
}
