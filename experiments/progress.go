package experiments

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// progress is a bar on a terminal, and a plain line now and then elsewhere.
type progress struct {
	log io.Writer
	// bar is nil if the log is no terminal.
	bar            *progressbar.ProgressBar
	name           string
	total, done    int
	workers        int
	start, printed time.Time
	// planned and finished are estimated CPU seconds.
	planned, finished float64
}

func newProgress(log io.Writer, name string, units Units, jobs int) *progress {
	p := &progress{
		log:     log,
		name:    name,
		total:   units.Runs(),
		workers: min(jobs, len(units)),
		start:   time.Now(),
		planned: units.Estimate().Likely,
	}
	if file, ok := log.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		p.bar = progressbar.NewOptions(p.total,
			progressbar.OptionSetWriter(log),
			progressbar.OptionSetWidth(25),
			progressbar.OptionShowCount(),
			progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetElapsedTime(false),
			progressbar.OptionShowDescriptionAtLineEnd(),
			progressbar.OptionClearOnFinish(),
			progressbar.OptionSetRenderBlankState(true),
		)
	}
	return p
}

func (p *progress) complete() bool { return p.done == p.total }

func (p *progress) add(run records.Run, expected solver.Estimate) {
	const betweenLines = 10 * time.Second
	p.done++
	p.finished += expected.Likely
	if run.WentWrong() {
		p.warn(fmt.Sprintf("%s: %s: %.300s", run.Key, run.Status, run.Message))
	}
	state := run.Instance + ", about " + Roughly(p.secondsLeft()) + " left"
	if p.bar != nil {
		p.bar.Describe(state)
		_ = p.bar.Add(1)
	} else if time.Since(p.printed) >= betweenLines && !p.complete() {
		fmt.Fprintf(p.log, "%s: %d/%d runs, at %s\n", p.name, p.done, p.total, state)
		p.printed = time.Now()
	}
}

// secondsLeft scales the estimates of the remaining runs by the pace so far, because runs differ in
// length. The pace starts out as if each worker had done two runs exactly as estimated, which
// steadies the first forecasts.
func (p *progress) secondsLeft() float64 {
	workers := float64(p.workers)
	imagined := 2 * workers * p.planned / float64(p.total)
	pace := (time.Since(p.start).Seconds() + imagined/workers) / (p.finished + imagined)
	return max(0, p.planned-p.finished) * pace
}

func (p *progress) warn(warning string) {
	p.clearBar()
	fmt.Fprintln(p.log, "warning:", warning)
}

func (p *progress) clearBar() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}

func (p *progress) finish() {
	p.clearBar()
	took := time.Since(p.start).Round(time.Second)
	fmt.Fprintf(p.log, "%s: %d/%d runs in %s\n", p.name, p.done, p.total, took)
}
