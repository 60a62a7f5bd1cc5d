package chart

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
)

func styleAxis(axis *plot.Axis, label string) {
	axis.Label.Text = label
	axis.Label.TextStyle.Font = Text(9).Font
	axis.Label.Padding = 3
	axis.Tick.Label.Font = Text(8).Font
	axis.Tick.Length = 4
	axis.Tick.Marker = plot.TickerFunc(roundTicks)
}

// tick labels a value without the noise of floating point. Only extremes get an exponent.
func tick(value float64) plot.Tick {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 12, 64), 64)
	size := math.Abs(rounded)
	isTiny := size > 0 && size < 1e-4
	if isTiny || size >= 1e7 {
		return plot.Tick{Value: value, Label: strconv.FormatFloat(rounded, 'g', -1, 64)}
	}
	// Adding zero turns −0 into 0.
	return plot.Tick{Value: value, Label: strconv.FormatFloat(rounded+0, 'f', -1, 64)}
}

// roundTicks steps by 1, 2 or 5 times a power of ten.
func roundTicks(low, high float64) (ticks []plot.Tick) {
	const (
		mostSteps = 7
		tolerance = 1e-9
	)
	step := math.Pow(10, math.Floor(math.Log10((high-low)/mostSteps)))
	for _, factor := range []float64{2, 2.5, 2} {
		if (high-low)/step > mostSteps {
			step *= factor
		}
	}
	first := math.Ceil(low/step - tolerance)
	for i := range mostSteps + 2 {
		if value := (first + float64(i)) * step; value <= high+step*tolerance {
			ticks = append(ticks, tick(value))
		}
	}
	return ticks
}

// Logarithmic gives an axis a range of positive values, widened a little, and plain tick labels.
func Logarithmic(axis *plot.Axis, low, high float64) {
	axis.Scale = logScale{}
	axis.Min = low / 1.15
	axis.Max = max(high*1.15, 3*low)
	axis.Tick.Marker = plot.TickerFunc(logarithmicTicks)
}

// LogSteps returns so many steps from one positive value to another, evenly spaced on a logarithmic
// axis. The last is exactly the end.
func LogSteps(start, end float64, steps int) []float64 {
	values := make([]float64, steps+1)
	for step := range values {
		values[step] = end * math.Pow(start/end, float64(steps-step)/float64(steps))
	}
	return values
}

// logScale mends the library's, which makes room for an axis's label at the arithmetic middle of
// the range. That lies far to the right, and so leaves a wide margin empty.
type logScale struct{}

func (logScale) Normalize(low, high, x float64) float64 {
	if x == 0.5*(low+high) {
		return 0.5
	}
	return plot.LogScale{}.Normalize(low, high, x)
}

// Counts gives an axis the range from zero to a count. It is nearly logarithmic for the large
// counts, and yet has a place for zero.
func Counts(axis *plot.Axis, high float64) {
	axis.Scale = countScale{}
	axis.Min, axis.Max = 0, 1.2*max(high, countScaleBend)
	ticks := plot.ConstantTicks{tick(0)}
	for power := 10.0; power < axis.Max; power *= 10 {
		for _, value := range []float64{2 * power, 5 * power, 10 * power} {
			if value <= axis.Max {
				ticks = append(ticks, tick(value))
			}
		}
	}
	axis.Tick.Marker = ticks
}

// countScaleBend is about where the scale turns from linear to logarithmic.
const countScaleBend = 25

type countScale struct{}

func (countScale) Normalize(low, high, x float64) float64 {
	return logScale{}.Normalize(low+countScaleBend, high+countScaleBend, x+countScaleBend)
}

// ShareX gives panels the horizontal range that covers all of theirs, so that they can be compared.
func ShareX(panels []*plot.Plot) { share(panels, func(p *plot.Plot) *plot.Axis { return &p.X }) }

// ShareY does the same for the vertical range.
func ShareY(panels []*plot.Plot) { share(panels, func(p *plot.Plot) *plot.Axis { return &p.Y }) }

func share(panels []*plot.Plot, axisOf func(*plot.Plot) *plot.Axis) {
	low, high := math.Inf(1), math.Inf(-1)
	for _, p := range panels {
		low, high = min(low, axisOf(p).Min), max(high, axisOf(p).Max)
	}
	for _, p := range panels {
		axisOf(p).Min, axisOf(p).Max = low, high
	}
}

// logarithmicTicks labels the powers of ten and, on a short axis, twice and five times those.
func logarithmicTicks(low, high float64) (ticks []plot.Tick) {
	labelled := []float64{1, 2, 5}
	if high/low > 150 {
		labelled = labelled[:1]
	}
	for exponent := math.Floor(math.Log10(low)); exponent <= math.Log10(high); exponent++ {
		for digit := 1.0; digit < 10; digit++ {
			t := tick(digit * math.Pow(10, exponent))
			if !slices.Contains(labelled, digit) {
				t.Label = ""
			}
			if t.Value >= low && t.Value <= high {
				ticks = append(ticks, t)
			}
		}
	}
	return ticks
}
