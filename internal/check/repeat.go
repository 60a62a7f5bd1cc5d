package check

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// repeat is a stored run, and the variant and the budget that make as much of it again as must come
// out the same.
type repeat struct {
	side
	by     variant
	limits solver.Budget
	// seconds is roughly how long that takes.
	seconds float64

	// outcome is nil until it is done.
	outcome *twins
	// lackedEngine is true instead if its method turned out to need a MIP engine.
	lackedEngine bool
}

type repeats []*repeat

// newRepeat says why, if the run cannot be repeated.
func newRepeat(stored side) (r *repeat, whyNot string) {
	v := stored.variant
	r = &repeat{side: stored, by: v, limits: stored.budget, seconds: stored.Seconds}
	prover, canProve := v, false
	if stored.Status == records.Optimal && stored.isSteady() {
		prover, canProve = v.withAnyProver()
	}
	switch {
	case !stored.Solved():
		return nil, "there is no solution to compare"
	case v.Command != nil:
		return nil, "a check never starts an outside program"
	case v.method == nil:
		return nil, "this program lacks the method " + v.Algorithm
	case canProve:
		r.by = prover
	case stored.isSteady() && (!stored.hadMIPEngine() || stored.BeforeProof != nil):
		r.leaveProofOut()
	case v.isOneSearch():
		r.limits = solver.Budget{Iterations: max(1, stored.Iterations)}
	case stored.beginsWithSearch():
		_, reach := stored.search()
		r.limits = solver.Budget{Iterations: max(1, reach)}
		r.leaveProofOut()
		r.seconds *= float64(reach) / float64(max(1, stored.Iterations))
	default:
		return nil, "measured time or a MIP engine steered the search"
	}
	if r.by.method == nil {
		return nil, "the method " + v.Algorithm + " needs a MIP engine"
	}
	if r.wentOnAfterRow() {
		r.seconds += stored.LastPoint().Seconds
	}
	return r, ""
}

// wentOnAfterRow is true of a search that is done twice: up to its row, and up to its end.
func (r *repeat) wentOnAfterRow() bool {
	return r.variant.isOneSearch() && r.LastPoint().Iterations > r.Iterations
}

func (r *repeat) leaveProofOut() {
	r.by = r.variant.withEngine(solver.BuiltinEngine)
	r.seconds -= r.ProofSeconds
}

func (f *folder) chooseRepeats(o Options, found *findings) (chosen repeats) {
	var cannot reasons
	for _, run := range f.Runs {
		r, whyNot := newRepeat(f.sideOf(run))
		if r != nil {
			chosen = append(chosen, r)
		} else {
			cannot.add(whyNot)
		}
	}
	cannot.addTo(found, notChecked, "%s: not repeated, because %s.")
	if !o.All {
		possible := len(chosen)
		chosen = chosen.spread(8)
		if len(chosen) < possible {
			found.add(notChecked, "%s: repeated only with --all.",
				study.Plural(possible-len(chosen), "run"))
		}
	} else if o.Log != nil {
		fmt.Fprintf(o.Log, "%s: repeating %s, in about %s with --jobs %d\n", f.Dir,
			study.Plural(len(chosen), "run"), experiments.Roughly(chosen.seconds()/float64(o.Jobs)), o.Jobs)
	}
	return chosen
}

func (all repeats) seconds() (total float64) {
	for _, r := range all {
		total += r.seconds
	}
	return total
}

// spread takes each family's quickest run, and then others in a scattered order for some seconds.
// The same folder always gives the same choice.
func (all repeats) spread(seconds float64) (chosen repeats) {
	isChosen := map[*repeat]bool{}
	spent := 0.0
	take := func(r *repeat) {
		isChosen[r] = true
		spent += r.seconds
	}
	byTime := func(a, b *repeat) int { return cmp.Compare(a.seconds, b.seconds) }
	for _, family := range lists.GroupBy(all, func(r *repeat) string { return r.variant.Family }) {
		take(slices.MinFunc(family, byTime))
	}
	places := map[*repeat]string{}
	for _, r := range all {
		places[r] = fmt.Sprintf("%x", sha256.Sum256([]byte(r.Key.String())))
	}
	byPlace := func(a, b *repeat) int { return cmp.Compare(places[a], places[b]) }
	for _, r := range slices.SortedFunc(slices.Values(all), byPlace) {
		if !isChosen[r] && spent+r.seconds <= seconds {
			take(r)
		}
	}
	return lists.Filter(all, func(r *repeat) bool { return isChosen[r] })
}

func (r *repeat) do(ctx context.Context, in experiments.Packed) error {
	worker := &experiments.Worker{Instance: in}
	defer worker.Close()
	task := experiments.Task{Algorithm: r.by.Algorithm, Params: r.by.params, Seed: r.Seed, Budget: r.limits}
	if key, follows := r.folder.LeaderOf(r.Key); follows && r.OnWorkClock {
		leader, isStored := r.folder.Run(key)
		if !isStored {
			// The time is all that a row keeps of its leader.
			leader = records.Run{OnWorkClock: true, Point: records.Point{WorkSeconds: r.BudgetSeconds}}
		}
		task.Follow(r.folder.variants[key.Variant].method, leader)
	}
	again, err := r.again(ctx, worker, task)
	if err != nil {
		return err
	}
	if strings.Contains(again.Message, solver.ErrNoEngine.Error()) && !again.Solved() {
		r.lackedEngine = true
		return nil
	}
	if r.Measurements != nil && differingMeasurements(r.Run, again.Run) != nil {
		second, err := r.again(ctx, worker, task)
		if err != nil {
			return err
		}
		again.unsteady = differingMeasurements(again.Run, second.Run)
	}
	outcome := holdAgainst(r.side, again, "the repeat")
	if r.wentOnAfterRow() && outcome.differences == nil {
		task.Leader = nil
		task.Budget = solver.Budget{Iterations: r.LastPoint().Iterations}
		if again, err = r.again(ctx, worker, task); err != nil {
			return err
		}
		toEnd := twins{a: r.side, b: again, other: outcome.other}
		toEnd.equalPaths()
		outcome.differences = toEnd.differences
	}
	r.outcome = &outcome
	return nil
}

func (r *repeat) again(ctx context.Context, worker *experiments.Worker, task experiments.Task) (side, error) {
	done, err := worker.Do(ctx, task)
	done.Row.Revision = experiments.RevisionOf(r.by.method)
	return side{Run: done.Row, folder: r.folder, variant: r.variant, budget: task.Budget}, err
}

// start gives some workers the repeats of one instance.
func (all repeats) start(
	ctx context.Context, workers *errgroup.Group, name string, pack func() (experiments.Packed, error),
) {
	pack = sync.OnceValues(pack)
	for _, r := range lists.Filter(all, func(r *repeat) bool { return r.Instance == name }) {
		workers.Go(func() error {
			packed, err := pack()
			if err != nil {
				return err
			}
			return r.do(ctx, packed)
		})
	}
}

var repeatedParts = map[extent]string{
	whole:      "with the same cost, iterations, work and trace",
	commonPath: "for the stored number of iterations, with the same trace",
	untilProof: "up to the proof, with the same result and trace",
	untilModel: "up to the first model, with the same trace",
}

func (all repeats) sumUp(found *findings) {
	var same, rest reasons
	for _, r := range lists.Filter(all, func(r *repeat) bool { return r.outcome != nil }) {
		p := *r.outcome
		switch extent := extentOf(p.a, p.b); {
		case p.differences != nil && isRevised(p.a, p.b):
			found.add(notChecked, "%s: it is from %s of its method, and this program has %s, so %s.",
				r.Key, records.DescribeRevision(p.a.Revision), records.DescribeRevision(p.b.Revision),
				p.differences[0])
			continue
		case p.differences != nil:
			found.add(different, "%s: %s", r.Key, strings.Join(p.differences, "; ")+revisionsClause(p))
			continue
		case bothProved(p.a, p.b) && extent != whole:
			same.add("with a MIP engine, which proved the same optimum")
		case extent == nothing:
			found.add(notChecked, "%s: its repeat ran out of time.", r.Key)
		default:
			same.add(repeatedParts[extent])
		}
		for _, part := range p.unverifiedParts() {
			rest.add(part)
		}
	}
	for _, r := range all {
		if r.lackedEngine {
			rest.add("not repeated, because the method needs a MIP engine")
		}
	}
	same.addTo(found, verified, "%s: repeated %s.")
	rest.addTo(found, notChecked, "%s: %s.")
}

// unverifiedParts are what a repeat that agrees with its run still leaves open.
func (p twins) unverifiedParts() (parts []string) {
	for _, name := range p.b.unsteady {
		parts = append(parts, fmt.Sprintf("the measurement %q, which differs between two repeats too", name))
	}
	if !p.countedAlike() {
		parts = append(parts, "the work, which is from another revision or was not counted")
	}
	switch extent := extentOf(p.a, p.b); {
	case extent == whole && !p.a.variant.isOneSearch() && p.a.LastPoint() != p.a.Point:
		parts = append(parts, "how the trace goes on after the row")
	case extent == whole:
	case p.a.Status == records.Optimal && !bothProved(p.a, p.b):
		parts = append(parts, "the status optimal, because no MIP engine has proved it here")
	case extent == untilProof && !bothProved(p.a, p.b):
		parts = append(parts, "the status, and whatever the MIP engine found")
	case extent == untilModel:
		parts = append(parts, "all that came after the first model, apart from the solution")
	}
	return parts
}
