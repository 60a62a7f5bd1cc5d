package experiments

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/solver"
)

// recordFrom reads the file {measurements}, to which an outside program adds lines NAME VALUE.
func recordFrom(path string, run *solver.Run, wasStopped bool) error {
	log := textio.Log{Path: path, Name: "{" + measurementsKey + "}"}
	understood := 0
	return log.VisitLines(func(line string, isWhole bool) error {
		name, value, ok := parseMeasurement(line)
		isBlankOrComment := line == "" || strings.HasPrefix(line, "#")
		isTorn := !isWhole && wasStopped
		isHeader := !ok && understood == 0 && strings.HasSuffix(strings.ToLower(line), "value")
		switch {
		case isBlankOrComment || isTorn || isHeader:
		case ok:
			run.Record(name, value)
			understood++
		default:
			return fmt.Errorf("expected NAME VALUE, found %.80q", line)
		}
		return nil
	})
}

// parseMeasurement takes the last word for the value, so a name may have several. A line without
// blanks may have a semicolon or a comma instead.
func parseMeasurement(line string) (name string, value float64, ok bool) {
	at := strings.LastIndexAny(line, " \t;")
	if at < 0 {
		at = strings.IndexByte(line, ',')
	}
	if at < 0 {
		return "", 0, false
	}
	value, err := textio.ParseFloat(line[at+1:])
	// A number that is too large comes back as infinite, which the run then refuses by name.
	isNumber := err == nil || errors.Is(err, strconv.ErrRange)
	return strings.TrimRight(line[:at], " \t;,"), value, isNumber
}
