package experiments

import "github.com/twopath/twopath/experiments/config"

// Comparison is some variants against a baseline.
type Comparison struct {
	// Config, if set, is the whole comparison. If it names no baseline and has no variant
	// mdm-grasp-rc, that one is added, with the time of the first variant.
	Config     string
	Algorithms []string
	// Command is an outside program, with the placeholders of a config's command.
	Command []string
	// Name names the variant, if there is only one.
	Name string
	// Baseline is an algorithm. The default is mdm-grasp-rc.
	Baseline string
	// SameTime gives the baseline the time that the first variant took.
	SameTime bool
}

// Plan fills in the rest from the embedded config compare. In o.Set a budget holds for all
// variants, and any other key for all but the baseline.
func (c Comparison) Plan(o Overrides) (*Plan, error) {
	loaded, err := config.Comparison(c).Load(o.flags())
	if err != nil {
		return nil, err
	}
	p, err := newPlan(loaded, o)
	if err != nil {
		return nil, err
	}
	if c.Config == "" && o.Out == "" {
		p.plan.NameFolderAfterVariants(o.Targets)
	}
	return p, nil
}
