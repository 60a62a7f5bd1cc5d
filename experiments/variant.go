package experiments

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/config/budget"
	"github.com/twopath/twopath/internal/config/yamltree"
	"github.com/twopath/twopath/internal/external"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// variant is ready to run.
type variant struct {
	records.Variant
	at        yamltree.Node
	labels    []string
	algorithm solver.Algorithm
	budget    budget.Spec
	leader    *variant
	// engine and notice are empty unless the algorithm is a solver.EngineUser.
	engine, notice string
}

func (s *variantSpec) build(c combination) (*variant, error) {
	v := &variant{Variant: records.Variant{Family: s.name(), Settings: map[string]string{}}, at: s.at, labels: c.labels}
	params, where := map[string]string{}, map[string]yamltree.Node{}
	for _, setting := range c.settings {
		var err error
		switch where[setting.Key] = setting; {
		case setting.Key == "algorithm":
			v.Algorithm = strings.ToLower(setting.Text)
		case setting.Key == "same_time_as":
			v.Settings[setting.Key] = setting.Text
		case setting.Key == "once":
			if once, err := parseBool(setting); err != nil {
				return nil, err
			} else if once {
				v.Settings[setting.Key] = "true"
			}
		case slices.Contains(budget.Keys, setting.Key):
			v.Settings[setting.Key], err = v.budget.Set(setting.Key, setting.Text)
		default:
			params[setting.Key] = setting.Text
		}
		if err != nil {
			return nil, setting.Errorf("%w", err)
		}
	}
	if v.Leader() != "" && (v.budget.Timed() || v.budget.Iterations > 0 || v.Once()) {
		return nil, where["same_time_as"].Errorf("same_time_as is the whole budget; remove the variant's iterations, time or once")
	}
	var err error
	if s.program != nil {
		err = v.useProgram(*s.program, params)
	} else if method, unknown := solver.Lookup(v.Algorithm); unknown != nil {
		return nil, where["algorithm"].Errorf("%w", unknown)
	} else {
		err = v.useMethod(method, params)
	}
	if bad, ok := errors.AsType[*solver.ParamError](err); ok {
		return nil, where[bad.Name].Errorf("%w", err)
	} else if err != nil {
		return nil, s.at.Errorf("%w", err)
	}
	return v, nil
}

func (v *variant) useMethod(method solver.Method, params map[string]string) error {
	valid := slices.Clone(harnessKeys)
	for _, param := range method.Params() {
		valid = append(valid, param.Name)
	}
	for _, key := range slices.Sorted(maps.Keys(params)) {
		if !slices.Contains(valid, key) {
			return &solver.ParamError{Name: key, Err: fmt.Errorf("%s: %w", method.Name, suggest.Unknown("key", key, valid))}
		}
	}
	algorithm, resolved, err := method.New(params)
	for _, param := range resolved {
		v.Settings[param.Name] = param.Value
	}
	v.algorithm = algorithm
	if user, ok := algorithm.(solver.EngineUser); ok {
		v.engine, v.notice = user.DescribeEngine()
	}
	return err
}

func (v *variant) useProgram(program external.Program, params map[string]string) error {
	program.Params = params
	if err := program.Validate(); err != nil {
		return err
	}
	used := program.Placeholders()
	if slices.Contains(used, "time") && !v.budget.Timed() && v.Leader() == "" {
		return errors.New("the command has {time}, but the variant's budget has no time")
	}
	if slices.Contains(used, "iterations") && v.budget.Iterations == 0 {
		return errors.New("the command has {iterations}, but the variant's budget has none")
	}
	maps.Copy(v.Settings, params)
	v.Algorithm, v.Command, v.algorithm = "command", program.Args, program
	// Later arguments may be files that the program itself writes.
	hash, files := sha256.New(), 0
	for _, arg := range slices.DeleteFunc(slices.Clone(program.Args), func(arg string) bool { return strings.HasPrefix(arg, "-") }) {
		if !filepath.IsAbs(arg) {
			arg = filepath.Join(program.Dir, arg)
		}
		if info, err := os.Stat(arg); err == nil && info.Mode().IsRegular() {
			if file, err := os.Open(arg); err == nil {
				_, _ = io.Copy(hash, file)
				file.Close()
				v.CommandSHA256 = fmt.Sprintf("%x", hash.Sum(nil))
			}
		}
		if files++; files == 2 {
			break
		}
	}
	return nil
}

// isLeadersHeuristic is true of the paper's pair, whose baseline retraces MPO's heuristic and goes on.
func (v *variant) isLeadersHeuristic() bool {
	for key, value := range v.Settings {
		if key != "same_time_as" && v.leader.Settings[key] != value {
			return false
		}
	}
	return v.leader.Algorithm == "mpo" && v.Algorithm == "mdm-grasp-rc"
}

func (v *variant) named(labels []string) *variant {
	named := *v
	named.Name, named.labels, named.Settings = v.Family, labels, maps.Clone(v.Settings)
	if len(labels) > 0 {
		named.Name += "[" + strings.Join(labels, " ") + "]"
	}
	return &named
}

// buildVariants sweeps each entry. One that gets the time of a sweep is repeated for each of its
// variants. Leaders come before their followers.
func buildVariants(specs []*variantSpec) ([]*variant, error) {
	var leaders, followers []*variant
	for _, s := range specs {
		combinations, err := s.sweep()
		if err != nil {
			return nil, err
		}
		for _, c := range combinations {
			v, err := s.build(c)
			switch {
			case err != nil:
				return nil, err
			case len(leaders)+len(followers) == maxVariants:
				return nil, s.at.Errorf("the config is over the limit of %d variants", maxVariants)
			case v.Leader() == "":
				leaders = append(leaders, v.named(v.labels))
			default:
				v.at, _ = s.get("same_time_as")
				followers = append(followers, v)
			}
		}
	}
	all := slices.Clone(leaders)
	for _, v := range followers {
		matches, err := findVariants(leaders, v.Leader())
		if err != nil {
			return nil, v.at.Errorf("same_time_as needs a variant with a budget of its own: %w", err)
		}
		for _, leader := range matches {
			follower := v.named(v.labels)
			if leader.Name != v.Leader() {
				follower = v.named(slices.Concat(v.labels, leader.labels))
			}
			follower.leader, follower.Settings["same_time_as"] = leader, leader.Name
			if all = append(all, follower); leader.Once() || len(all) > maxVariants {
				return nil, v.at.Errorf("same_time_as cannot follow a variant that runs once, or make over %d variants", maxVariants)
			}
		}
	}
	names := map[string]bool{}
	for _, v := range all {
		if names[v.Name] {
			return nil, v.at.Errorf("there are two variants named %s", v.Name)
		}
		if threads := v.Settings["threads"]; v.Command == nil && threads != "" && threads != "1" {
			return nil, v.at.Errorf("a run in an experiment has one thread; use --jobs for more cores")
		}
		names[v.Name] = true
	}
	return all, nil
}

// findVariants takes the name of one variant or of a sweep.
func findVariants(variants []*variant, name string) (matches []*variant, err error) {
	var names []string
	for _, v := range variants {
		if names = append(names, v.Name); v.Name == name || v.Family == name {
			matches = append(matches, v)
		}
	}
	if matches == nil {
		return nil, suggest.Unknown("variant", name, names)
	}
	return matches, nil
}
