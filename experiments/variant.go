package experiments

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// Variant is one method with all its settings, ready to run.
type Variant struct {
	records.Variant
	// A variant has either a Method, or a Program with the Params for its placeholders.
	Method  solver.Algorithm
	Program *Command
	Params  map[string]string
	// Follows is the leader, whose time this variant gets, or nil.
	Follows *Variant
	// Watched are the files that it depends on, or may come to write.
	Watched []File
	// Redo is true if the user wants its stored runs replaced.
	Redo bool

	origin Origin
	labels []string
	limits Limits
}

// buildVariant makes the variant at one point of a sweep. It has no name yet.
func buildVariant(spec VariantSpec, at point) (*Variant, error) {
	v := &Variant{
		Variant: records.Variant{Family: spec.Name, Settings: map[string]string{}},
		Params:  map[string]string{},
		origin:  spec.Origin,
		labels:  at.labels,
	}
	for _, value := range at.values {
		if err := v.set(value.key, value.Text); err != nil {
			return nil, err
		}
	}
	if err := v.takeLabel(spec); err != nil {
		return nil, err
	}
	hasOwnBudget := v.limits.Timed() || v.limits.Iterations > 0 || v.Once()
	if v.Leader() != "" && hasOwnBudget {
		return nil, at.originOf(FollowKey).Errorf("same_time_as is the whole budget; " +
			"remove the variant's iterations, time or once")
	}
	if err := v.useProgramOrMethod(spec, at); err != nil {
		return nil, err
	}
	return v, v.findFiles(spec)
}

func (v *Variant) takeLabel(spec VariantSpec) error {
	label, err := spec.label()
	if label != "" {
		v.Label = label
		delete(v.Params, labelKey)
	}
	return err
}

func (v *Variant) useProgramOrMethod(spec VariantSpec, at point) error {
	if spec.Command != nil && v.Algorithm != "" {
		return at.originOf(algorithmKey).Errorf("variant %s has both an algorithm and a command",
			spec.Name)
	}
	if spec.Command != nil {
		return locate(v.useProgram(spec.Command), spec, at)
	}
	method, err := solver.Lookup(v.Algorithm)
	if err != nil {
		return at.originOf(algorithmKey).Errorf("%w", err)
	}
	v.Algorithm = method.Name
	if err := v.useMethod(method); err != nil {
		return locate(err, spec, at)
	}
	v.Revision = RevisionOf(v.Method)
	return nil
}

// RevisionOf takes the whole program for the code of a method that declares no revision.
func RevisionOf(method solver.Algorithm) string {
	if revised, ok := method.(solver.Revised); ok {
		return strconv.Itoa(revised.Revision())
	}
	return records.BuildRevision + BuildID()
}

// locate puts an error at its parameter's value, or else at the variant.
func locate(err error, spec VariantSpec, at point) error {
	if err == nil {
		return nil
	}
	if bad, ok := errors.AsType[*solver.ParamError](err); ok {
		return at.originOf(bad.Name).Errorf("%w", err)
	}
	return spec.Errorf("%w", err)
}

// set takes the harness's own keys, and keeps any other as a parameter.
func (v *Variant) set(key string, text Text) error {
	switch {
	case key == algorithmKey:
		v.Algorithm = text.Value
	case key == FollowKey:
		v.Settings[key] = text.Value
	case key == onceKey:
		once, err := text.isTrue(key)
		if once {
			v.Settings[key] = "true"
		}
		return err
	case slices.Contains(LimitKeys, key):
		canonical, err := v.limits.Set(key, text.Value)
		if err != nil {
			return text.Errorf("%w", err)
		}
		v.Settings[key] = canonical
	default:
		v.Params[key] = text.Value
	}
	return nil
}

func (v *Variant) useMethod(method solver.Method) error {
	// The method would refuse an unknown key too, but could not suggest one of the harness's.
	valid := append(slices.Clone(HarnessKeys), filesKey, labelKey)
	for _, param := range method.Params() {
		valid = append(valid, param.Name)
	}
	for _, key := range slices.Sorted(maps.Keys(v.Params)) {
		if !slices.Contains(valid, key) {
			unknown := fmt.Errorf("%s: %w", method.Name, suggest.Unknown("key", key, valid))
			if key == "clock" {
				unknown = errors.New("all variants have one clock; write the key beside variants")
			}
			return &solver.ParamError{Name: key, Err: unknown}
		}
	}
	algorithm, resolved, err := method.New(v.Params)
	if err != nil {
		return err
	}
	v.Method = algorithm
	for _, param := range resolved {
		v.Settings[param.Name] = param.Value
	}
	return nil
}

func (v *Variant) useProgram(program *Command) error {
	if err := program.validate(v.Params); err != nil {
		return err
	}
	hasTime := v.limits.Timed() || v.Leader() != ""
	if program.has("time") && !hasTime {
		return errors.New("the command has {time}, but the variant's budget has no time")
	}
	if program.has("iterations") && v.limits.Iterations == 0 {
		return errors.New("the command has {iterations}, but the variant's budget has none")
	}
	maps.Copy(v.Settings, v.Params)
	v.LogsItsTrace = program.logs(traceKey, v.Params)
	v.Program = program
	v.Algorithm = records.CommandAlgorithm
	v.Command = program.Args
	v.CommandSHA256 = program.firstWordsChecksum()
	return nil
}

// Named returns a copy whose name is its family's, with the labels of a sweep.
func (v *Variant) Named(labels []string) *Variant {
	named := *v
	named.Settings = maps.Clone(v.Settings)
	named.labels = labels
	named.Name = v.Family
	if len(labels) > 0 {
		named.Name += "[" + strings.Join(labels, " ") + "]"
	}
	return &named
}

// useClock fails if the variant's work cannot be counted, and the clock needs that.
func (v *Variant) useClock(clock solver.Clock) error {
	v.limits.Clock = clock
	v.OnWorkClock = clock == solver.WorkClock
	if !v.OnWorkClock {
		return nil
	}
	_, _, err := clock.EngineOf(v.Method)
	if v.Program != nil {
		err = errors.New("the work clock cannot count an outside program's work; use the clock cpu")
	}
	if err != nil {
		return v.origin.Errorf("variant %s: %w", v.Family, err)
	}
	return nil
}
