package compare

import (
	"strconv"
	"testing"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
	"github.com/twopath/twopath/solver"
)

func TestEachRecordedValueWeighsAlike(t *testing.T) {
	s := studies.Invent([]records.Variant{{Name: "plain"}, {Name: "own"}}, 1, 3, func(run *records.Run, _, v int) {
		run.Cost = "1"
		if v == 1 && run.Seed < 3 {
			// One value of 10, and then two of -5.
			value := float64(25 - 15*run.Seed)
			run.Measurements = []solver.Measurement{{Name: "size", Count: run.Seed, Mean: value, Min: value, Max: value}}
		}
	})
	wantColumns(t, Measurements(s).Tables[0], "variant name runs count mean min max", "own size 2 3 0 -5 10")
}

func TestALongTableOfMeasurementsStaysOffTheTerminal(t *testing.T) {
	for names, want := range map[int]render.Level{30: render.Main, 31: render.More} {
		s := studies.Invent([]records.Variant{{Name: "own"}}, 1, 1, func(run *records.Run, _, _ int) {
			run.Cost = "1"
			for name := range names {
				run.Measurements = append(run.Measurements, solver.Measurement{Name: strconv.Itoa(name), Count: 1})
			}
		})
		if got := Measurements(s).Tables[0].Level; got != want {
			t.Errorf("%d names: got the level %d, want %d", names, got, want)
		}
	}
}

func TestAMeasurementHasAboutFourDigitsForPeople(t *testing.T) {
	for value, want := range map[float64]string{
		0: "0", 1.0 / 3: "0.3333", 12.5: "12.5", -12345.6: "-12346", 1e12: "1.000e+12", 2e-7: "2.000e-07",
	} {
		if got := measuredCell(value).ForPeople; got != want {
			t.Errorf("%g: got %s, want %s", value, got, want)
		}
	}
}
