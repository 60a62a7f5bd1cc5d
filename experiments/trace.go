package experiments

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"iter"
	"math"
	"os"
	"strings"
	"syscall"

	"github.com/twopath/twopath/internal/base/safe"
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

// readTrace holds only one line in memory, because a program may have logged every iteration.
func readTrace(path string, end records.Point) loggedTrace {
	claimed := records.NewClaimedTrace(end)
	understood, flawed := 0, 0
	for line, isWhole := range linesOf(path) {
		seconds, cost, ok := parseTraceLine(line)
		// A program that is stopped can leave half a line, with only the first digits of a cost.
		isTorn := !isWhole && !(ok && claimed.IsFinal(cost))
		isBlankOrComment := line == "" || strings.HasPrefix(line, "#")
		isHeader := !ok && understood == 0
		switch {
		case isTorn || isBlankOrComment || isHeader:
		case ok:
			understood++
			claimed.Add(seconds, cost)
		default:
			flawed++
		}
	}
	doubts := claimed.Doubts()
	if understood == 0 {
		doubts = append(doubts, "the program wrote no line SECONDS COST to {trace}")
	}
	if flawed > 0 {
		doubts = append(doubts,
			fmt.Sprintf("%d lines of the trace are not SECONDS COST, and were left out", flawed))
	}
	return loggedTrace{claimed.Points(), doubts}
}

// linesOf yields each line, and whether it had its line break. It yields nothing if there is no
// such file, and only the start of a very long line.
func linesOf(path string) iter.Seq2[string, bool] {
	return func(yield func(string, bool) bool) {
		if !safe.IsFile(path) {
			return
		}
		// A pipe in the file's place must not block.
		file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
		if err != nil {
			return
		}
		defer file.Close()
		reader := bufio.NewReader(file)
		for err == nil {
			var start []byte
			start, err = reader.ReadSlice('\n')
			line := string(bytes.TrimSpace(bytes.TrimPrefix(start, []byte("\uFEFF"))))
			for errors.Is(err, bufio.ErrBufferFull) {
				_, err = reader.ReadSlice('\n')
			}
			if !yield(line, err == nil) {
				return
			}
		}
	}
}

var toBlanks = strings.NewReplacer(", ", " ", " ,", " ", ";", " ", `"`, "")

// parseTraceLine takes the first two cells. If blanks or a semicolon part them, a comma within one
// is a decimal comma.
func parseTraceLine(line string) (seconds, cost float64, ok bool) {
	line = toBlanks.Replace(line)
	cells := strings.Fields(line)
	if len(cells) == 1 {
		cells = strings.Split(line, ",")
	}
	if len(cells) < 2 {
		return 0, 0, false
	}
	seconds, errOfTime := textio.ParseFloat(cells[0])
	cost, errOfCost := textio.ParseFloat(cells[1])
	areNumbers := errOfTime == nil && errOfCost == nil && !math.IsNaN(cost)
	return seconds, cost, areNumbers && seconds >= 0 && cost >= 0
}
