package experiments

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/records"
)

// traceOf reads the log of a run that ended at the cost 100 after 2 s.
func traceOf(t *testing.T, log string) loggedTrace {
	path := filepath.Join(t.TempDir(), "trace")
	_ = os.WriteFile(path, []byte(log), 0o666)
	return readTrace(path, records.Point{Cost: "100", Seconds: 2})
}

func TestATraceIsReadHoweverWrittenAndNeverTrusted(t *testing.T) {
	const plain = "0.5=120 1=100"
	for _, c := range [][3]string{
		{"0.5 120\n1 100\n", plain},
		{"\uFEFFseconds,cost\r\n0.5,120\r\n1.0,1e2\r\n", plain},
		{"# log\n\"0.5\", \"120\", 7\n\n1, 100.00000000000001, extra\n", plain},
		{"# log\n\"0.5\", \"120\", 7\n\n1\t100.00000000000001\textra\n", plain},
		{"0,5\t120\n1 100 extra\n", plain},
		{strings.Repeat("a banner\n", 1000) + "0.5;120\n1;100\n", plain},
		{"0.5 120\n1 100\n# L\xf6sung\n", "2=100", "{trace}:3: this is not text in the encoding UTF-8"},
		{"Zeit;Kosten\n0,5;120,0\n1;100\n", plain},
		{"0 inf\n0 1e30\n0.5 120\n0.6 130\n0.7 120\n1 100", plain},
		{"0.5 120\n1 100\n1.5 1", plain},
		{"0.5 12000\n0.6 110", "0.5=12000 2=100"},
		{"0.5 120\n0.2 100\n", "0.5=120 0.5=100"},
		{"0.5 120\n0.6 90\n", "0.5=120 2=100", "a cost below the final 100"},
		{"0.5 120\n1700000000 100\n", "0.5=120 2=100", "a time beyond the run's 2.000 s"},
		{"0.5 120\n-1 110\nnan 105\n" + strings.Repeat("x", 1e6) + "\n1 100\n", plain, "3 lines of the trace are not"},
		{"", "2=100", "wrote no line"},
	} {
		logged := traceOf(t, c[0])
		var points []string
		for _, p := range logged.points {
			points = append(points, fmt.Sprint(p.Seconds, "=", p.Cost))
		}
		got, doubts := strings.Join(points, " "), strings.Join(logged.doubts, "; ")
		if got != c[1] || !strings.Contains(doubts, c[2]) || (doubts == "") != (c[2] == "") {
			t.Errorf("%.60q: got %s with %q, want %s with %q", c[0], got, doubts, c[1], c[2])
		}
	}
}

func TestAHugeTraceIsThinnedAndNeverInItsFavour(t *testing.T) {
	const lines = 200_000
	var log strings.Builder
	for i := range lines + 1 {
		fmt.Fprintln(&log, float64(i)/lines, 100+lines-i)
	}
	points := traceOf(t, log.String()).points
	if last := points[len(points)-1]; len(points) > 3000 || last.Cost != "100" || last.Seconds != 1 {
		t.Fatalf("got %d points, up to %v", len(points), last)
	}
	for _, p := range points {
		if loggedAt := (100 + lines - p.Cost.Float()) / lines; p.Seconds != loggedAt {
			t.Fatalf("the cost %s is credited at %g s, and was logged at %g s", p.Cost, p.Seconds, loggedAt)
		}
	}
}
