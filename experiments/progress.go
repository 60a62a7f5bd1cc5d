package experiments

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/twopath/twopath/internal/records"
)

// progress is a bar on a terminal, and a plain line now and then elsewhere.
type progress struct {
	log            io.Writer
	bar            *progressbar.ProgressBar
	name           string
	total, done    int
	start, printed time.Time
	// Runs differ in length, so the time left comes from their estimates and the pace so far.
	planned, finished, workers float64
}

func newProgress(log io.Writer, name string, units []unit, jobs int) *progress {
	p := &progress{log: log, name: name, total: countRuns(units), start: time.Now(), planned: estimateAll(units).likely, workers: float64(min(jobs, len(units)))}
	if file, ok := log.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		p.bar = progressbar.NewOptions(p.total, progressbar.OptionSetWriter(log), progressbar.OptionShowCount(),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionSetWidth(25),
			progressbar.OptionShowDescriptionAtLineEnd(), progressbar.OptionClearOnFinish(), progressbar.OptionSetRenderBlankState(true))
	}
	return p
}

func (p *progress) add(run records.Run, expected estimate) {
	p.done++
	p.finished += expected.likely
	// The estimates count as a few runs' evidence, which steadies the first forecasts.
	prior := 2 * p.workers * p.planned / float64(p.total)
	pace := (time.Since(p.start).Seconds() + prior/p.workers) / (p.finished + prior)
	left := "about " + roughly(max(0, p.planned-p.finished)*pace) + " left"
	if run.Status == records.Failed || run.Status == records.EngineFailure {
		if p.bar != nil {
			_ = p.bar.Clear()
		}
		fmt.Fprintf(p.log, "warning: %s: %s: %.300s\n", run.Key, run.Status, run.Message)
	}
	if p.bar != nil {
		p.bar.Describe(run.Instance + ", " + left)
		_ = p.bar.Add(1)
	} else if time.Since(p.printed) >= 10*time.Second && p.done < p.total {
		fmt.Fprintf(p.log, "%s: %d/%d runs, at %s, %s\n", p.name, p.done, p.total, run.Instance, left)
		p.printed = time.Now()
	}
}

func (p *progress) finish() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
	fmt.Fprintf(p.log, "%s: %d/%d runs in %s\n", p.name, p.done, p.total, time.Since(p.start).Round(time.Second))
}
