package paper

import "github.com/twopath/twopath/internal/report/render"

// terms are explained before the tables that use them.
var terms = []render.Term{
	{Word: "Instance", Meaning: "One problem to solve. The paper has 25, with names such as a100-1: " +
		"a complete graph of 100 nodes with random costs, made from the seed 1. Each method runs " +
		"several times on each, with different seeds, and its mean and its best cost are compared."},
	{Word: "Baseline", Meaning: "MDM-GRASP-RC on its own. Each of its iterations builds and improves " +
		"one network, and the code that does so is called the kernel."},
	{Word: "numFix and E′", Meaning: "MPO's step fixes numFix percent of the best network's edges, " +
		"and sets aside E′, the edges that no iteration ended up using. What is left is the reduced " +
		"model."},
	{Word: "Engine", Meaning: "An outside solver, such as HiGHS or CBC, which proves that nothing in " +
		"the reduced model is cheaper. The built-in solver finds MPO's answer without one."},
	{Word: "Reference-speed clock", Meaning: "The slow heuristic. Each iteration is charged what a " +
		"plain kernel needs, which is about as fast as the authors' program. MPO pays for its proof."},
	{Word: "Before the proof", Meaning: "The fast heuristic, with MPO stopped as soon as it has its " +
		"answer. Time is counted work and not CPU time, so a rerun gives the same figures."},
	{Word: "Measured clock", Meaning: "The fast heuristic, in CPU seconds as they were spent. " +
		"MPO pays for its proof, and the baseline goes on searching meanwhile."},
	{Word: "Significant", Meaning: "Unlikely to be an accident of the seeds, by the paper's own " +
		"test: Friedman's, with p below 0.03."},
}
