// This program makes a table and a plot of its own from a comparison's results: for each instance,
// the gap against the number of iterations that the variant did. Usage: own-analysis DIR PLOT.pdf
package main

import (
	"fmt"
	"log"
	"math"
	"os"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: own-analysis DIR PLOT.pdf")
	}
	results, err := analysis.Load(os.Args[1])
	check(err)
	var points plotter.XYs
	fmt.Println("variant\tinstance\titerations\tgap")
	for _, pair := range results.Pairs() {
		if math.IsNaN(pair.Gap) {
			continue
		}
		iterations := 0.0
		for _, run := range pair.Runs {
			iterations += float64(run.Iterations) / float64(len(pair.Runs))
		}
		fmt.Printf("%s\t%s\t%.0f\t%+.2f%%\n", pair.Variant, pair.Instance, iterations, pair.Gap)
		points = append(points, plotter.XY{X: iterations, Y: pair.Gap})
	}
	p := plot.New()
	p.X.Label.Text = "Mean iterations"
	p.Y.Label.Text = "Gap to the baseline, %"
	check(plotutil.AddScatters(p, points))
	check(p.Save(84*vg.Millimeter, 60*vg.Millimeter, os.Args[2]))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
