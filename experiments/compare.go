package experiments

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/internal/config/budget"
	"github.com/twopath/twopath/internal/config/yamltree"
)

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
	var r reader
	base, err := r.read("compare", yamltree.Node{File: embeddedPrefix})
	if err != nil {
		return nil, err
	}
	if c.Config != "" {
		return r.withBaseline(c.Config, base.keys["baseline"].Text, o)
	}
	var limits, params []yamltree.Node
	var labels, scoped []string
	for _, pair := range o.Set {
		setting, err := parseSet(pair)
		switch setting.Key = textio.Key(setting.Key); {
		case err != nil:
			return nil, err
		case strings.Contains(setting.Key, "."):
			scoped = append(scoped, pair)
		case slices.Contains(budget.Keys, setting.Key):
			limits = append(limits, setting)
		case setting.Kind == yamltree.Scalar:
			labels = append(labels, setting.Key+"="+setting.Text)
			fallthrough
		default:
			params = append(params, setting)
		}
	}
	if limits == nil {
		limits = slices.DeleteFunc(base.variants[0].Items, func(n yamltree.Node) bool { return n.Key == "algorithm" })
	}
	baseline := cmp.Or(c.Baseline, base.keys["baseline"].Text)
	if base.variants, err = c.challengers(baseline, labels, slices.Concat(limits, params)); err != nil {
		return nil, err
	}
	first := base.variants[0].Key
	if c.SameTime {
		limits = []yamltree.Node{argument("same_time_as", first)}
	}
	base.variants = append(base.variants, entry(baseline, argument("algorithm", baseline), limits))
	base.keys["baseline"], base.keys["name"] = argument("baseline", baseline), argument("name", "compare "+first)

	o.Set = scoped
	base.root = argument("", "")
	p, err := r.plan(base, o)
	if err == nil && o.Out == "" {
		// Each version of a variant gets a folder of its own, so that trying another needs no cleaning up.
		sum := sha256.Sum256(fmt.Append(nil, p.parts[0].manifest().Variants, o.Targets))
		p.dir = filepath.Join(filepath.Dir(p.dir), fmt.Sprintf("compare-%s-%x", safe.FileName(strings.Fields(first)[0]), sum[:3]))
		p.parts[0].dir = p.dir
	}
	return p, err
}

func (r *reader) withBaseline(name, baseline string, o Overrides) (*Plan, error) {
	c, err := r.read(name, yamltree.Node{})
	if err != nil {
		return nil, err
	}
	if _, named := c.keys["baseline"]; !named && len(c.variants) > 0 {
		if !slices.ContainsFunc(c.variants, func(v yamltree.Node) bool { return v.Key == baseline }) {
			c.variants = append(c.variants, entry(baseline, argument("same_time_as", c.variants[0].Key), nil))
		}
		c.keys["baseline"] = argument("baseline", baseline)
	}
	return r.plan(c, o)
}

func argument(key, text string) yamltree.Node {
	return yamltree.Node{Key: key, Text: text, File: "compare"}
}

func entry(name string, method yamltree.Node, settings []yamltree.Node) yamltree.Node {
	return yamltree.Node{Kind: yamltree.Map, Key: name, File: "compare", Items: append([]yamltree.Node{method}, settings...)}
}

func (c Comparison) challengers(baseline string, labels []string, settings []yamltree.Node) (variants []yamltree.Node, err error) {
	for _, algorithm := range c.Algorithms {
		variants = append(variants, entry(algorithm, argument("algorithm", algorithm), settings))
	}
	if len(c.Command) > 0 {
		command := flagList("command", c.Command)
		for i, arg := range c.Command {
			command.Items[i].Text = arg
		}
		command.File = "compare"
		variants = append(variants, entry(commandName(c.Command), command, settings))
	}
	if variants == nil || c.Name != "" && len(variants) > 1 {
		return nil, errors.New("a comparison needs an algorithm or a command, and just one if it has a name")
	}
	for i := range variants {
		name := strings.Join(append([]string{variants[i].Key}, labels...), " ")
		if name == baseline {
			name += " (variant)"
		}
		variants[i].Key = cmp.Or(c.Name, name)
	}
	return variants, nil
}

// commandName prefers the script to its interpreter.
func commandName(command []string) string {
	if len(command) > 1 && isFile(command[1]) {
		return filepath.Base(command[1])
	}
	return filepath.Base(command[0])
}
