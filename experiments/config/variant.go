package config

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/experiments/config/budget"
	"github.com/twopath/twopath/experiments/config/command"
	"github.com/twopath/twopath/experiments/config/yamltree"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/solver"
)

// HarnessKeys are the keys of a variant that are not its algorithm's parameters.
var HarnessKeys = slices.Concat(
	[]string{"algorithm", "command", "same_time_as", "once"}, budget.Keys)

// Variant is an entry under the key variants, whose lists have yet to be swept.
type Variant struct {
	Origin
	Name string
	// Command is nil for a variant that has the setting algorithm.
	Command  *command.Template
	Settings []Setting
	// Tune is nil unless the variant is to be tuned.
	Tune []Space
}

// Setting is a key of a variant, with one value or a list of them.
type Setting struct {
	Origin
	Key    string
	Values []Text
	// IsList is true of a sweep, even one with a single value.
	IsList bool
}

func newSetting(origin Origin, key, value string) Setting {
	return Setting{Origin: origin, Key: key, Values: []Text{{Origin: origin, Value: value}}}
}

func settingsOf(nodes []yamltree.Node) []Setting {
	var settings []Setting
	for _, node := range nodes {
		settings = append(settings, Setting{
			Origin: originOf(node),
			Key:    node.Key,
			Values: textsOf(node),
			IsList: node.Kind == yamltree.List,
		})
	}
	return settings
}

func newVariant(origin Origin, name string) (*Variant, error) {
	if err := checkName(origin, "name", name); err != nil {
		return nil, err
	}
	return &Variant{Origin: origin, Name: name}, nil
}

func checkName(origin Origin, what, name string) error {
	const longestName = 200
	isOneTrimmedLine := name == strings.TrimSpace(safe.OneLine(name))
	fits := name != "" && len(name) <= longestName
	if !isOneTrimmedLine || !fits {
		return origin.Errorf("a variant's %s is one line of 1 to %d characters, "+
			"with no space at either end", what, longestName)
	}
	return nil
}

// LabelKey gives a variant its name in reports.
const LabelKey = "label"

// Label is empty if the variant has none. If its method or command has a parameter of that name,
// the key belongs to that.
func (v *Variant) Label() (string, error) {
	setting, isSet := v.Setting(LabelKey)
	if !isSet || slices.Contains(v.parameters(), LabelKey) {
		return "", nil
	}
	if setting.IsList {
		return "", setting.Errorf("a label is one text, to which a sweep adds its values; " +
			"put it in quotes")
	}
	label := setting.Values[0].Value
	return label, checkName(setting.Origin, LabelKey, label)
}

func decodeVariant(node yamltree.Node) (*Variant, error) {
	v, err := newVariant(originOf(node), node.Key)
	if err != nil {
		return nil, err
	}
	fields, err := node.Fields()
	if err != nil {
		return nil, err
	}
	for i, setting := range settingsOf(fields) {
		switch {
		case setting.Key == "command":
			v.Command, err = decodeCommand(fields[i])
		case setting.Key == tuneKey && fields[i].Kind == yamltree.Map:
			v.Tune, err = decodeSpaces(fields[i])
		default:
			v.set(setting)
		}
		if err != nil {
			return nil, err
		}
	}
	if err := v.checkMethod(); err != nil {
		return nil, err
	}
	return v, v.checkSpaces()
}

// checkMethod makes sure of one algorithm or command. Without either, the name is the algorithm.
func (v *Variant) checkMethod() error {
	_, hasAlgorithm := v.Setting("algorithm")
	hasCommand := v.Command != nil
	if hasAlgorithm && hasCommand {
		return v.Errorf("variant %s has both an algorithm and a command", v.Name)
	}
	if hasAlgorithm || hasCommand {
		return nil
	}
	_, unknown := solver.Lookup(v.Name)
	if unknown == nil {
		v.set(newSetting(v.Origin, "algorithm", v.Name))
		return nil
	}
	for _, s := range v.Settings {
		// The variant has no key algorithm, so this one is a misspelling of it.
		if suggest.Nearest(s.Key, HarnessKeys) == "algorithm" {
			return s.Errorf("%w", suggest.Unknown("key", s.Key, HarnessKeys))
		}
	}
	return v.Errorf("the variant has no algorithm or command, and its name is an %w", unknown)
}

// Setting finds the setting of a key.
func (v *Variant) Setting(key string) (Setting, bool) {
	if at := v.placeOf(key); at >= 0 {
		return v.Settings[at], true
	}
	return Setting{}, false
}

// CheckValue fails if a key's value is empty. A command's own parameter may be "", which is how a
// switch is turned off.
func (v *Variant) CheckValue(key string, value Text) error {
	isSwitchedOff := value.isEmptyOnPurpose && v.Command != nil && slices.Contains(v.parameters(), key)
	if isSwitchedOff {
		return nil
	}
	return value.Require(key)
}

// follows reports whether the variant gets the time of another.
func (v *Variant) follows() bool { return v.placeOf("same_time_as") >= 0 }

func (v *Variant) placeOf(key string) int {
	return slices.IndexFunc(v.Settings, func(s Setting) bool { return s.Key == key })
}

// set replaces a setting where it stands, as the order shows in a sweep's names. The value none
// removes a limit.
func (v *Variant) set(setting Setting) {
	isNone := !setting.IsList && setting.Values[0].Value == "none"
	at := v.placeOf(setting.Key)
	switch {
	case isNone && slices.Contains(HarnessKeys, setting.Key):
		v.Settings = slices.DeleteFunc(v.Settings, func(s Setting) bool {
			return s.Key == setting.Key
		})
	case at >= 0:
		v.Settings[at] = setting
	default:
		v.Settings = append(v.Settings, setting)
	}
}
