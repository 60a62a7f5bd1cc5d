package experiments

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/internal/config/budget"
	"github.com/twopath/twopath/internal/config/yamltree"
	"github.com/twopath/twopath/internal/external"
	"github.com/twopath/twopath/solver"
)

// harnessKeys are the keys of a variant that are not its algorithm's parameters.
var harnessKeys = slices.Concat([]string{"algorithm", "command", "same_time_as", "once"}, budget.Keys)

// variantSpec is an entry under variants, whose lists have yet to be swept.
type variantSpec struct {
	at         yamltree.Node
	experiment string
	settings   []yamltree.Node
	program    *external.Program
}

func (s *variantSpec) name() string { return s.at.Key }

func parseVariant(node yamltree.Node) (*variantSpec, error) {
	if node.Key == "" || node.Key != strings.TrimSpace(safe.OneLine(node.Key)) || len(node.Key) > 200 {
		return nil, node.Errorf("a variant's name is one line of 1 to 200 characters, with no space at either end")
	}
	s := &variantSpec{at: node}
	fields, err := node.Fields()
	if err != nil {
		return nil, err
	}
	for _, field := range fields {
		if field.Key != "command" {
			s.set(field)
		} else if s.program, err = parseCommand(field); err != nil {
			return nil, err
		}
	}
	_, named := s.get("algorithm")
	switch {
	case named && s.program != nil:
		return nil, node.Errorf("variant %s has both an algorithm and a command", node.Key)
	case !named && s.program == nil:
		if _, err := solver.Lookup(node.Key); err != nil {
			for _, field := range fields {
				if !slices.Contains(harnessKeys, field.Key) && suggest.Nearest(field.Key, harnessKeys) == "algorithm" {
					return nil, field.Errorf("%w", suggest.Unknown("key", field.Key, harnessKeys))
				}
			}
			return nil, node.Errorf("the variant has no algorithm or command, and its name is an %w", err)
		}
		s.set(yamltree.Node{Key: "algorithm", Text: node.Key, File: node.File, Line: node.Line})
	}
	return s, nil
}

func parseCommand(list yamltree.Node) (*external.Program, error) {
	if list.Kind != yamltree.List || len(list.Items) == 0 {
		return nil, list.Errorf(`command is a list of arguments, such as [python3, mine.py, "{edges}", "{demands}", "{solution}"]`)
	}
	program := &external.Program{Dir: resolvePath(list, ".")}
	for _, arg := range list.Items {
		// YAML reads an unquoted {seed} as a map.
		if arg.Kind == yamltree.Map && len(arg.Items) == 1 && arg.Items[0].Text == "" {
			arg.Text = "{" + arg.Items[0].Key + "}"
		} else if arg.Kind != yamltree.Scalar {
			return nil, arg.Errorf("an argument must be text; put it in quotes")
		}
		program.Args = append(program.Args, arg.Text)
	}
	return program, nil
}

func (s *variantSpec) get(key string) (yamltree.Node, bool) {
	if at := slices.IndexFunc(s.settings, func(n yamltree.Node) bool { return n.Key == key }); at >= 0 {
		return s.settings[at], true
	}
	return yamltree.Node{}, false
}

// set replaces a setting. The value none removes a limit.
func (s *variantSpec) set(setting yamltree.Node) {
	at := slices.IndexFunc(s.settings, func(n yamltree.Node) bool { return n.Key == setting.Key })
	if at < 0 {
		at, s.settings = len(s.settings), append(s.settings, setting)
	}
	if s.settings[at] = setting; setting.Text == "none" && slices.Contains(harnessKeys, setting.Key) {
		s.settings = slices.Delete(s.settings, at, at+1)
	}
}

// keys lists what a setting for all variants may change in this one.
func (s *variantSpec) keys() (keys []string) {
	if _, follows := s.get("same_time_as"); !follows {
		keys = slices.Clone(budget.Keys)
	}
	if s.program != nil {
		return append(keys, slices.DeleteFunc(s.program.Placeholders(), external.IsBuiltIn)...)
	}
	algorithms, _ := s.get("algorithm")
	for _, algorithm := range algorithms.Elements() {
		if method, err := solver.Lookup(strings.ToLower(algorithm.Text)); err == nil {
			for _, param := range method.Params() {
				keys = append(keys, param.Name)
			}
		}
	}
	return keys
}

// parseSet reads a command line's KEY=VALUE, in which [a,b] is a list.
func parseSet(pair string) (yamltree.Node, error) {
	key, value, found := strings.Cut(pair, "=")
	n := yamltree.Node{Key: strings.TrimSpace(key), Text: strings.TrimSpace(value), File: "--set " + pair}
	if !found || n.Key == "" {
		return n, n.Errorf("expected KEY=VALUE")
	}
	if inner, isList := strings.CutPrefix(n.Text, "["); isList && strings.HasSuffix(inner, "]") {
		n.Kind, n.Text = yamltree.List, ""
		for item := range strings.SplitSeq(strings.TrimSuffix(inner, "]"), ",") {
			n.Items = append(n.Items, yamltree.Node{Text: strings.TrimSpace(item), File: n.File})
		}
	}
	return n, nil
}

// applySet gives KEY to each variant that takes it, EXPERIMENT.KEY to those of one experiment, and
// VARIANT.KEY to that variant. It fails if none takes it.
func applySet(specs []*variantSpec, setting yamltree.Node) error {
	dot := strings.LastIndex(setting.Key, ".")
	only, key := setting.Key[:max(dot, 0)], textio.Key(setting.Key[dot+1:])
	setting.Key = key
	var valid []string
	taken := false
	for _, s := range specs {
		options := s.keys()
		takes := slices.Contains(options, key)
		if dot >= 0 {
			options, takes = []string{s.name(), s.experiment}, s.name() == only || takes && s.experiment == only
		}
		if valid = append(valid, options...); takes {
			s.set(setting)
			taken = true
		}
	}
	if slices.Sort(valid); taken {
		return nil
	}
	if dot >= 0 && slices.Contains(valid, only) {
		return setting.Errorf("no variant of %s takes %s", only, key)
	} else if dot >= 0 {
		return setting.Errorf("%w", suggest.Unknown("variant", only, slices.Compact(valid)))
	}
	return setting.Errorf("no variant takes it: %w", suggest.Unknown("key", key, slices.Compact(valid)))
}

// combination is one point of a sweep.
type combination struct {
	settings []yamltree.Node
	labels   []string
}

const maxVariants = 1000

func (s *variantSpec) sweep() ([]combination, error) {
	all := []combination{{}}
	for _, setting := range s.settings {
		values := setting.Elements()
		if len(values) == 0 {
			return nil, setting.Errorf("%s is an empty list", setting.Key)
		}
		if len(all)*len(values) > maxVariants {
			return nil, setting.Errorf("the sweep is over the limit of %d variants", maxVariants)
		}
		var longer []combination
		for _, c := range all {
			for _, value := range values {
				if _, err := value.Value(); err != nil {
					return nil, fmt.Errorf("%w%s", err, decimalCommaHint(setting.Key))
				}
				next := combination{append(slices.Clip(c.settings), value), slices.Clip(c.labels)}
				if setting.Kind == yamltree.List {
					next.labels = append(next.labels, setting.Key+"="+strings.TrimSuffix(safe.OneLine(value.Text), "%"))
				}
				longer = append(longer, next)
			}
		}
		all = longer
	}
	return all, nil
}

// decimalCommaHint explains {time: 1,5s}, which YAML reads as a time of 1 and a key 5s.
func decimalCommaHint(key string) string {
	if key != "" && key[0] >= '0' && key[0] <= '9' {
		return "; a comma ends a value here, so write decimals with a point, and a list as [a, b]"
	}
	return "; write `key: value`, with a space after the colon"
}
