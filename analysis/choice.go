package analysis

import (
	"errors"
	"slices"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver/problem"
)

// Choice is some of the stored runs, as a user names them. An empty list chooses everything.
type Choice struct {
	// Variants are names or labels, of variants or of sweeps. Their baselines come with them.
	Variants []string
	// Instances are names, suites, or groups such as a100.
	Instances []string
	Seeds     []int
}

// narrow returns the chosen part of each study that has one. Every name must be in some study.
func (c Choice) narrow(studies []*study.Study) (chosen []*study.Study, err error) {
	if c.Variants == nil && c.Instances == nil && c.Seeds == nil {
		return studies, nil
	}
	if err := c.checkNames(studies); err != nil {
		return nil, err
	}
	for _, s := range studies {
		only := Selection{Variants: c.variantsIn(s), Instances: c.instancesIn(s), Seeds: c.Seeds}
		if only.Variants == nil || only.Instances == nil {
			continue
		}
		if part := s.Select(only); len(part.Seeds) > 0 {
			chosen = append(chosen, part)
		}
	}
	if chosen == nil {
		return nil, errors.New("no stored run has those variants, instances and seeds")
	}
	return chosen, nil
}

func (c Choice) variantsIn(s *study.Study) (names []string) {
	for _, v := range s.Variants {
		if c.Variants == nil || slices.ContainsFunc(c.Variants, v.IsCalled) {
			names = append(names, v.Name, s.BaselineOf(v).Name)
		}
	}
	return names
}

func (c Choice) instancesIn(s *study.Study) (names []string) {
	for _, in := range s.Instances {
		isChosen := func(name string) bool { return isCalled(in, name) }
		if c.Instances == nil || slices.ContainsFunc(c.Instances, isChosen) {
			names = append(names, in.Name)
		}
	}
	return names
}

func isCalled(in records.Instance, name string) bool {
	isInSuite := in.Generated && slices.Contains(problem.Suite(name), in.Name)
	return name == in.Name || name == study.Group(in) || isInSuite
}

func (c Choice) checkNames(studies []*study.Study) error {
	var variants []string
	var instances []records.Instance
	for _, s := range studies {
		variants = append(variants, s.Aliases()...)
		instances = append(instances, s.Instances...)
	}
	for _, name := range c.Variants {
		if !slices.Contains(variants, name) {
			return suggest.Unknown("variant", name, lists.SortedSet(variants))
		}
	}
	for _, name := range c.Instances {
		if !slices.ContainsFunc(instances, func(in records.Instance) bool { return isCalled(in, name) }) {
			return suggest.Unknown("instance", name, lists.SortedSet(study.InstanceNames(instances)))
		}
	}
	return nil
}
