package experiments

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/solver"
)

// Comparison is the arguments of `twopath compare`: some variants against a baseline.
type Comparison struct {
	// Config, if set, is the whole comparison. If it names no baseline and lacks the default one, that
	// is added, with the time of the first variant.
	Config     string
	Algorithms []string
	// Command is an outside program, with the placeholders of a config's command.
	Command []string
	// Name names the variant, if there is only one.
	Name string
	// Baseline is an algorithm. The default is that of the embedded config compare.
	Baseline string
	// SameTime gives the baseline the time that the first variant took.
	SameTime bool
}

// fromCompare is the origin of what a comparison adds to a config.
var fromCompare = Origin{File: "compare"}

// Plan fills in the rest from the embedded config compare. In o.Set a budget holds for all
// variants, and any other key for all but the baseline.
func (c Comparison) Plan(o Overrides) (*Plan, error) {
	spec, err := c.spec(o)
	if err != nil {
		return nil, err
	}
	p, err := o.plan(spec)
	if err == nil && c.Config == "" && o.Out == "" {
		p.nameFolderAfterVariants(o.Targets)
	}
	return p, err
}

func (c Comparison) spec(o Overrides) (Spec, error) {
	defaults, err := new(reader).read(Origin{File: embeddedPrefix}.Text("compare"))
	if err != nil {
		return Spec{}, err
	}
	if c.Config != "" {
		spec, err := ReadSpec(c.Config, o)
		return spec.compared(defaults.Baseline.Value), err
	}
	flags, err := o.spec()
	if err != nil {
		return Spec{}, err
	}
	sets, err := sortSets(flags.Set)
	if err != nil {
		return Spec{}, err
	}
	flags.Set = sets.scoped
	if sets.limits == nil {
		sets.limits = lists.Filter(defaults.Variants[0].Settings, isLimit)
	}
	own := Spec{Origin: fromCompare, Folder: fromCompare.Text("compare")}
	own.Baseline = fromCompare.Text(cmp.Or(c.Baseline, defaults.Baseline.Value))
	if own.Variants, err = c.variants(own.Baseline.Value, sets); err != nil {
		return Spec{}, err
	}
	own.Name = fromCompare.Text("compare " + own.Variants[0].Name)
	// Overlay would merge two variants of one name, which the plan is to refuse.
	defaults.Variants, own.Variants = own.Variants, nil
	return defaults.Overlay(own).Overlay(flags), nil
}

// compared asks each experiment for the comparison, and gives a single one that names no baseline the
// default one.
func (s Spec) compared(baseline string) Spec {
	if s.isList() {
		s.Experiments.Items = lists.Collect(s.Experiments.Items, Spec.withComparison)
		return s
	}
	if s.Baseline.IsZero() && len(s.Variants) > 0 {
		s.Baseline = fromCompare.Text(baseline)
		isBaseline := func(v VariantSpec) bool { return v.Name == baseline }
		if !slices.ContainsFunc(s.Variants, isBaseline) {
			follows := Setting{FollowKey, fromCompare.One(s.Variants[0].Name)}
			s.Variants = s.Variants.With(VariantSpec{Origin: fromCompare, Name: baseline}.With(follows))
		}
	}
	return s.withComparison()
}

func (s Spec) withComparison() Spec {
	isComparison := func(item Text) bool { return strings.EqualFold(item.Value, defaultReport) }
	if !s.Report.IsZero() && !slices.ContainsFunc(s.Report.Items, isComparison) {
		s.Report.Items = append(slices.Clip(s.Report.Items), fromCompare.Text(defaultReport))
	}
	return s
}

// comparisonSets are the pairs of --set, by whom they go to.
type comparisonSets struct {
	// limits hold for all variants, and params for all but the baseline.
	limits, params Settings
	// scoped pairs name their variant.
	scoped Settings
}

func isLimit(s Setting) bool { return slices.Contains(LimitKeys, s.Key) }

func sortSets(settings Settings) (sets comparisonSets, err error) {
	// The arguments say which algorithm or command to run.
	given := map[string]bool{algorithmKey: true, commandKey: true}
	for _, setting := range settings {
		switch {
		case strings.Contains(setting.Key, "."):
			sets.scoped = append(sets.scoped, setting)
		case given[setting.Key]:
			return sets, setting.Errorf("the key %q is already given", setting.Key)
		case isLimit(setting):
			sets.limits = append(sets.limits, setting)
		default:
			sets.params = append(sets.params, setting)
		}
		given[setting.Key] = true
	}
	return sets, nil
}

// variants are the algorithms, then the command, and last the baseline.
func (c Comparison) variants(baseline string, sets comparisonSets) (variants VariantSpecs, err error) {
	for _, algorithm := range c.Algorithms {
		variants = append(variants, variantOf(algorithm))
	}
	if len(c.Command) > 0 {
		command := &Command{Args: c.Command, Dir: "."}
		variants = append(variants, VariantSpec{Origin: fromCompare, Name: command.name(), Command: command})
	}
	nameIsAmbiguous := c.Name != "" && len(variants) > 1
	if len(variants) == 0 || nameIsAmbiguous {
		return nil, errors.New(
			"a comparison needs an algorithm or a command, and just one if it has a name")
	}
	for i, v := range variants {
		v.Name = cmp.Or(c.Name, sets.nameFor(v.Name, baseline))
		variants[i] = v.With(sets.limits...).With(sets.params...)
	}
	if c.SameTime {
		sets.limits = Settings{{FollowKey, fromCompare.One(variants[0].Name)}}
	}
	return append(variants, variantOf(baseline).With(sets.limits...)), nil
}

func variantOf(algorithm string) VariantSpec {
	v := VariantSpec{Origin: fromCompare, Name: algorithm}
	return v.With(Setting{algorithmKey, fromCompare.One(algorithm)})
}

// nameFor shows the parameters that were set. A sweep's values join the name later.
func (s comparisonSets) nameFor(method, baseline string) string {
	name := method
	for _, param := range s.params {
		if !param.IsList {
			name += " " + param.Key + "=" + param.Items[0].Value
		}
	}
	if name == baseline {
		name += " (variant)"
	}
	return name
}

// nameFolderAfterVariants moves a single experiment to a folder that depends on its variants and
// targets. Each version of a compared variant so gets its own, and needs no cleaning up.
func (p *Plan) nameFolderAfterVariants(targets []string) {
	e := p.Experiments[0]
	identity := slices.Clone(targets)
	if e.Clock == solver.WorkClock {
		identity = append(identity, e.Clock.String())
	}
	for _, v := range e.Variants {
		identity = append(identity, v.codeIdentity()...)
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%q", identity))
	// What follows the first word of a name is told apart by the checksum.
	firstWord, _, _ := strings.Cut(e.Spec.Variants[0].Name, " ")
	p.Dir += fmt.Sprintf("-%s-%x", safe.FileName(firstWord), sum[:3])
	e.Dir = p.Dir
}
