package experiments

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

// Packed is an instance as workers get it.
type Packed struct {
	data []byte
	size solver.Size
}

// Pack need be called only once for any number of workers.
func Pack(in *problem.Instance) (Packed, error) {
	data, err := in.MarshalBinary()
	return Packed{data, solver.SizeOf(in)}, err
}

// Worker does runs on one instance in a row, in a process of its own. All the time of that process
// and of its descendants is the run's, and whatever goes wrong there ends only that run.
type Worker struct {
	Instance Packed
	// SharesSearch lets its runs, which must then have one seed, do a common search only once.
	SharesSearch bool
	// OnStall, if set, is called again and again while a run without a time seems to be stuck.
	OnStall func()

	// process is nil until it is needed.
	process *child.Worker
	// spent is the time that the process had taken at its last reply.
	spent time.Duration
}

// Attempt is a run that has ended. Its row lacks the key, the revision and the machine.
type Attempt struct {
	Row records.Run
	// Solution is the text of its file, or nil.
	Solution []byte
}

// Do gives a row however the run ends. It fails only if the run was spoilt by something that says
// nothing about its method, such as an interrupt or a full disk.
func (w *Worker) Do(ctx context.Context, task Task) (Attempt, error) {
	if err := w.start(ctx); err != nil {
		return Attempt{}, err
	}
	deadline := task.deadline(w.Instance.size)
	deadline.OnStall = w.OnStall
	answer, err := child.Ask[request, reply](ctx, w.process, requestFor(task), deadline)
	switch {
	case err != nil:
		answer = reply{Attempt: Attempt{Row: w.rowOfItsEnd(task, deadline, err)}}
		w.Close()
	case answer.IsBusy:
		// The next run must not pay for what an earlier one has left running.
		w.Close()
		return w.Do(ctx, task)
	case answer.Obstacle != "":
		return Attempt{}, errors.New(answer.Obstacle)
	}
	w.spent = answer.Spent
	if answer.Attempt.Row.Message != "" {
		awaitSignal()
	}
	return answer.Attempt, ctx.Err()
}

// awaitSignal is for a scheduler, which signals every process. A child may fall before this program
// hears of it.
func awaitSignal() { time.Sleep(100 * time.Millisecond) }

func (w *Worker) start(ctx context.Context) (err error) {
	if w.process != nil {
		return nil
	}
	if !canWork {
		return errors.New("a program that runs experiments must first call experiments.WorkIfAsked")
	}
	w.process, err = child.StartWorker()
	if err != nil {
		return err
	}
	first := request{Instance: w.Instance.data, SharesSearch: w.SharesSearch}
	answer, err := child.Ask[request, reply](ctx, w.process, first, child.Deadline{})
	if err != nil {
		awaitSignal()
		return fmt.Errorf("a worker process did not start: %w%s", err, w.lastWords())
	}
	w.spent = answer.Spent
	return nil
}

func (w *Worker) rowOfItsEnd(task Task, deadline child.Deadline, cause error) records.Run {
	row := task.failedRow()
	row.Seconds = toSeconds(w.process.CPU() - w.spent)
	switch {
	case errors.Is(cause, child.ErrOverran):
		row.Message = fmt.Sprintf("it was stopped, because it went on or slept far beyond its time "+
			"of %s; each loop of a method must ask run.Next or run.Ended", deadline.Due)
	case errors.Is(cause, child.ErrOverslept):
		row.Message = fmt.Sprintf("it was stopped after %s of sleep; to wait longer, give it a time",
			deadline.LongestSleep)
	case errors.Is(cause, child.ErrStalled):
		row.Message = fmt.Sprintf("it was stopped after %s without a further iteration; its loop must "+
			"ask run.Next, or to wait longer, give it a time", deadline.LongestStall.Round(time.Second))
	default:
		row.Message = fmt.Sprint("its process ended with ", cause)
	}
	row.Message = oneLine(row.Message + w.lastWords())
	return row
}

func (w *Worker) lastWords() string {
	if words := w.process.LastWords(); words != "" {
		return "; it printed: " + words
	}
	return ""
}

// Close ends the process, and all that it has started.
func (w *Worker) Close() {
	if w.process != nil {
		w.process.Close()
		w.process = nil
	}
}
