package paper

import "github.com/twopath/twopath/analysis/render"

// glossary explains the words before the tables use them.
var glossary = []render.Term{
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
	{Word: "View", Meaning: "One meaning of equal time. Both methods share their first 1000 " +
		"iterations, so a view only says how many further ones the baseline gets for MPO's step."},
	{Word: paperIterations.Title, Meaning: "The baseline gets as many as we infer the paper's had, " +
		"from its printed costs. This is the paper's own comparison."},
	{Word: measured.Title, Meaning: "CPU seconds as they were spent, with our fast kernel. MPO pays " +
		"for its proof, and the baseline goes on searching meanwhile."},
	{Word: beforeProof.Title, Meaning: "MPO is stopped as soon as it has its answer. Time is counted " +
		"work and not CPU time, so a rerun gives the same figures."},
	{Word: paperPace.Title, Meaning: "The clock of Figure 1. An iteration and a step each take as " +
		"long as they did on the paper's machine, by its Table 3."},
	{Word: "Significant", Meaning: "Unlikely to be an accident of the seeds, by the paper's own " +
		"test: Friedman's, with p below 0.03."},
}
