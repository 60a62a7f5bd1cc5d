package experiments

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/solver"
)

// VariantSpec is an entry under the key variants, whose lists have yet to be swept.
type VariantSpec struct {
	Origin
	Name string
	// Command is nil for a variant that has the setting algorithm.
	Command  *Command
	Settings Settings
	// Tune has a range or choices for each parameter that is to be tuned, or is nil.
	Tune Settings

	// filesDir, while the variant is written, is where its listed files lie.
	filesDir string
}

// VariantSpecs keep the order in which they were written.
type VariantSpecs []VariantSpec

// With returns a list in which each of some variants takes the place of its namesake, or else the last.
func (all VariantSpecs) With(variants ...VariantSpec) VariantSpecs {
	for _, v := range variants {
		all = withItem(all, v, func(old VariantSpec) bool { return old.Name == v.Name })
	}
	return all
}

// The keys of a variant that the harness reads.
const (
	algorithmKey = "algorithm"
	commandKey   = "command"
	// FollowKey names the variant whose time this one gets.
	FollowKey = "same_time_as"
	onceKey   = "once"

	// A method or a command that has a parameter of one of these names keeps it.
	labelKey   = "label"
	tuneKey    = "tune"
	filesKey   = "files"
	outputsKey = "outputs"
)

// HarnessKeys are those that are never a parameter.
var HarnessKeys = slices.Concat([]string{algorithmKey, commandKey, FollowKey, onceKey}, LimitKeys)

// With replaces a setting where it stands, as the order shows in a sweep's names. The value none
// removes a limit.
func (v VariantSpec) With(settings ...Setting) VariantSpec {
	for _, setting := range settings {
		hasKey := func(s Setting) bool { return s.Key == setting.Key }
		v.Settings = withItem(v.Settings, setting, hasKey)
		isNone := !setting.IsList && setting.Items[0].Value == "none"
		if isNone && slices.Contains(HarnessKeys, setting.Key) {
			v.Settings = slices.DeleteFunc(v.Settings, hasKey)
		}
	}
	return v
}

// withMethod makes sure of one algorithm or command. Without either, the name is the algorithm.
func (v VariantSpec) withMethod() (VariantSpec, error) {
	if err := checkName(v.Text(v.Name), "name"); err != nil {
		return v, err
	}
	if v.Command != nil && !isFolder(v.Command.Dir) {
		return v, v.Errorf("the command's directory %s is no folder", v.Command.Dir)
	}
	if v.Command != nil || v.Settings.Has(algorithmKey) {
		return v, nil
	}
	_, unknown := solver.Lookup(v.Name)
	if unknown == nil {
		return v.With(Setting{algorithmKey, v.One(v.Name)}), nil
	}
	for _, s := range v.Settings {
		if isMisspelt := suggest.Nearest(s.Key, HarnessKeys) == algorithmKey; isMisspelt {
			return v, s.Errorf("%w", suggest.Unknown("key", s.Key, HarnessKeys))
		}
	}
	return v, v.Errorf("the variant has no algorithm or command, and its name is an %w", unknown)
}

// checkKeysAreClear refuses a key that could mean two things, or that lacks what it needs.
func (v VariantSpec) checkKeysAreClear() error {
	for _, s := range v.Settings {
		isParameter := v.hasParameter(s.Key)
		switch {
		case isParameter && slices.Contains(HarnessKeys, s.Key) && v.Command == nil:
			return s.Errorf("%s is a key of every variant, and also a parameter of this method; "+
				"rename the parameter", s.Key)
		case s.Key == tuneKey && !isParameter:
			return s.Errorf("tune needs a range or choices for each parameter, as in " +
				"`tune: {num_fix: 30..90, ranking: [ratio, uses]}`")
		}
	}
	return nil
}

func checkName(name Text, what string) error {
	const longestName = 200
	isOneTrimmedLine := name.Value == strings.TrimSpace(safe.OneLine(name.Value))
	fits := name.Value != "" && len(name.Value) <= longestName
	if !isOneTrimmedLine || !fits {
		return name.Errorf("a variant's %s is one line of 1 to %d characters, "+
			"with no space at either end", what, longestName)
	}
	return nil
}

// Parameters lists the keys of the variant's command, or of any of its algorithms.
func (v VariantSpec) Parameters() (keys []string) {
	if v.Command != nil {
		return v.Command.ownPlaceholders()
	}
	algorithms, _ := v.Settings.Find(algorithmKey)
	for _, name := range algorithms.Items {
		// An unknown algorithm is reported when the variant is built.
		if method, err := solver.Lookup(name.Value); err == nil {
			for _, param := range method.Params() {
				keys = append(keys, param.Name)
			}
		}
	}
	return keys
}

func (v VariantSpec) hasParameter(key string) bool { return slices.Contains(v.Parameters(), key) }

// settableKeys lists what a setting that does not name this variant may change in it.
func (v VariantSpec) settableKeys() []string {
	if v.follows() {
		return v.Parameters()
	}
	return slices.Concat(LimitKeys, v.Parameters())
}

func (v VariantSpec) follows() bool { return v.Settings.Has(FollowKey) }

// label is empty if the variant has none.
func (v VariantSpec) label() (string, error) {
	setting, isSet := v.Settings.Find(labelKey)
	if !isSet || v.hasParameter(labelKey) {
		return "", nil
	}
	if setting.IsList {
		return "", setting.Errorf("a label is one text, to which a sweep adds its values; " +
			"put it in quotes")
	}
	return setting.Items[0].Value, checkName(setting.Items[0], labelKey)
}

// IsFileList reports whether a key lists files, and so is no sweep.
func (v VariantSpec) IsFileList(key string) bool {
	return (key == filesKey || key == outputsKey) && !v.hasParameter(key)
}

// listed returns the files under a key.
func (v VariantSpec) listed(key string) []Text {
	if !v.IsFileList(key) {
		return nil
	}
	setting, _ := v.Settings.Find(key)
	return setting.Items
}

// checkValue fails if a key's value is empty. A command's own parameter may be "", which is how a
// switch is turned off.
func (v VariantSpec) checkValue(key string, value Text) error {
	if isSwitch := v.Command != nil && v.hasParameter(key); isSwitch && !value.IsAbsent() {
		return nil
	}
	return value.Require(key)
}
