package experiments

import (
	"fmt"

	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/internal/records"
)

// This file reads the file {trace}, to which an outside program adds a line SECONDS COST for each
// improvement. A flaw in it never fails the run, whose solution has been verified.

// loggedTrace is what a program has logged, as far as it agrees with the end of its run.
type loggedTrace struct {
	points []records.Point
	doubts []string
}

// traceDelimiters need no tab, which is a blank.
var traceDelimiters = []byte{';', ',', textio.Blanks}

func readTrace(path string, end records.Point) loggedTrace {
	log := textio.Log{Path: path, Name: "{" + traceKey + "}"}
	claimed := records.NewClaimedTrace(end)
	understood, flawed := 0, 0
	take := func(row *textio.Rows) bool {
		seconds, cost, ok := parsePoint(row.Cells)
		// A program that is stopped can leave half a line, with only the first digits of a cost.
		isTorn := row.Unterminated() && !claimed.IsFinal(cost)
		if ok && !isTorn {
			understood++
			claimed.Add(seconds, cost)
		}
		return ok
	}
	err := log.VisitRows(traceDelimiters, take, func(row *textio.Rows) {
		if isHeader := understood == 0; !isHeader && !row.Unterminated() {
			flawed++
		}
	})
	doubts := claimed.Doubts()
	if err != nil {
		doubts = append(doubts, err.Error())
	} else if understood == 0 {
		doubts = append(doubts, "the program wrote no line SECONDS COST to {trace}")
	}
	if flawed > 0 {
		doubts = append(doubts,
			fmt.Sprintf("%d lines of the trace are not SECONDS COST, and were left out", flawed))
	}
	return loggedTrace{claimed.Points(), doubts}
}

// parsePoint takes the first two cells.
func parsePoint(cells []string) (seconds, cost float64, ok bool) {
	if len(cells) < 2 {
		return 0, 0, false
	}
	seconds, errOfTime := textio.ParseFloat(cells[0])
	cost, errOfCost := textio.ParseFloat(cells[1])
	return seconds, cost, errOfTime == nil && errOfCost == nil && seconds >= 0 && cost >= 0
}
