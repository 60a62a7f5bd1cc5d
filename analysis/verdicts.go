package analysis

import report "github.com/twopath/twopath/analysis/study"

// Verdict is what some results say of one of the paper's claims, in one way of counting time.
type Verdict struct {
	// Claim has the number and any way of counting time, as in "Claim 4 before the proof".
	Claim string
	// Verdict is such as "holds" or "does not hold", and Figures are what it rests on.
	Verdict, Figures string
	// Proofs says which proofs the runs had, if the verdict can depend on their time.
	Proofs string
	// Margin has the verdicts if every proof had taken half or twice as long.
	Margin []string
}

// Verdicts judges each claim for which some results folders have all the runs. It writes nothing.
func Verdicts(dirs ...string) ([]Verdict, error) {
	known, err := readPublished()
	if err != nil {
		return nil, err
	}
	studies, err := readStudies(report.Collect(dirs, func(dir string) Selection {
		return Selection{Dir: dir}
	}))
	if err != nil {
		return nil, err
	}
	var verdicts []Verdict
	for _, v := range known.paper.Reproduce(studies).Verdicts() {
		verdicts = append(verdicts, Verdict(v))
	}
	return verdicts, nil
}
