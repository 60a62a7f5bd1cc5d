package check

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
)

func init() {
	solver.Register("timing", "", func(*solver.Params) solver.Algorithm {
		return testkit.Method(func(run *solver.Run) (solver.Answer, error) {
			run.Record("nanoseconds", float64(time.Now().Nanosecond()))
			run.Record("seed", float64(run.Seed))
			return edited{}.Solve(run)
		})
	})
}

func TestAMeasurementCountsOnlyIfItRepeatsAndBothSidesHaveSome(t *testing.T) {
	dir := stored(t, "{instances: a30-1, seeds: 7, variants: {timing: {iterations: 5}}}", experiments.Options{})
	printed, _ := checked(t, dir, Options{})
	wantWords(t, "as stored", printed, "results stand", `"nanoseconds", which differs between two repeats`)

	path := dir + "/measurements.csv"
	text, _ := os.ReadFile(path)
	_ = os.WriteFile(path, []byte(strings.Replace(string(text), "seed,1,7,7,7,7", "seed,1,7,7,7,8", 1)), 0o666)
	printed, stand := checked(t, dir, Options{})
	wantWords(t, "altered", fmt.Sprint(printed, stand), `the measurement "seed"`, "false")

	_ = os.Remove(path)
	printed, _ = checked(t, dir, Options{})
	wantWords(t, "without any", printed, "results stand", "!measurement")
}
