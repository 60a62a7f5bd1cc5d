package records

import (
	"maps"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/solver"
)

// Variant is an algorithm with every parameter resolved.
type Variant struct {
	Name string `json:"name"`
	// Family is the name in the config, which a sweep's variants share.
	Family    string `json:"family"`
	Algorithm string `json:"algorithm"`
	// Label, if not empty, stands for the family in reports. It may change without new runs.
	Label string `json:"label,omitempty"`
	// Settings holds the parameters and the budget.
	Settings map[string]string `json:"settings"`
	// OnWorkClock is true if its limits are read on the work clock.
	OnWorkClock bool     `json:"work_clock,omitempty"`
	Command     []string `json:"command,omitempty"`
	// LogsItsTrace is true of a command whose traces are its own word.
	LogsItsTrace bool `json:"logs_its_trace,omitempty"`
	// CommandSHA256 covers the command's first two words, where they are files. It is all that a
	// variant from the first release can be compared by.
	CommandSHA256 string `json:"command_sha256,omitempty"`
	// Files has the SHA-256 of each file that the variant depends on, or OutputFile. It is empty
	// but not nil for a command that has none.
	Files map[string]string `json:"files,omitzero"`
	// Revision is that of the method, in every run that OtherRevisions does not list.
	Revision       string         `json:"revision,omitempty"`
	OtherRevisions []RevisionRuns `json:"other_revisions,omitempty"`
}

// OutputFile stands in place of the checksum of a file that a variant's command writes.
const OutputFile = "output"

// Limits lists the settings that are its budget, as KEY=VALUE.
func (v Variant) Limits() (limits []string) {
	for _, key := range slices.Sorted(maps.Keys(v.Settings)) {
		isTime := key == "time" || strings.HasPrefix(key, "time_per_") || key == "same_time_as"
		if isTime || key == "iterations" || key == "target" {
			limits = append(limits, key+"="+v.Settings[key])
		}
	}
	return limits
}

// SharesBudgetWith is true if the two have the same limits.
func (v Variant) SharesBudgetWith(other Variant) bool {
	return slices.Equal(v.Limits(), other.Limits())
}

// Leader is the variant whose time this one gets, if any.
func (v Variant) Leader() string { return v.Settings["same_time_as"] }

// Clock is the one that the variant's limits are read on.
func (v Variant) Clock() solver.Clock {
	if v.OnWorkClock {
		return solver.WorkClock
	}
	return solver.CPUClock
}

// OnceSeed is the seed of a variant that runs once.
const OnceSeed = 1

// Once is true of a yardstick: a variant that runs on one seed only, and takes no part in tests.
func (v Variant) Once() bool { return v.Settings["once"] == "true" }

// WithDefaults gives a variant from an earlier release the parameters that its method has gained
// since, at their defaults.
func (v Variant) WithDefaults() Variant {
	method, err := solver.Lookup(v.Algorithm)
	if err != nil {
		return v
	}
	settings := map[string]string{}
	for _, param := range method.Params() {
		settings[param.Name] = param.Value
	}
	for name, value := range v.Settings {
		// Earlier releases kept a method's own spelling.
		settings[textio.Key(name)] = value
	}
	v.Settings = settings
	return v
}

// defaultMethod is the variant's method with its default parameters, or nil if this program lacks it.
func (v Variant) defaultMethod() solver.Algorithm {
	method, err := solver.Lookup(v.Algorithm)
	if err != nil {
		return nil
	}
	// The defaults are always valid.
	algorithm, _, _ := method.New(nil)
	return algorithm
}

// FollowsOnePath is true if its method declares that a budget only says where a run ends.
func (v Variant) FollowsOnePath() bool { return SearchKeyOf(v.defaultMethod()) != "" }

// Searcher is a built-in method that is one search and nothing else.
type Searcher interface {
	// SearchKey names the search with its parameters. Equal keys walk the same trajectory, and a
	// budget only says where that ends, so `twopath check` can repeat a timed run from its
	// iterations. The key is empty if the trajectory depends on the budget.
	SearchKey() string
}

// SearchKeyOf is empty for a method that is no Searcher.
func SearchKeyOf(method solver.Algorithm) string {
	if searcher, ok := method.(Searcher); ok {
		return searcher.SearchKey()
	}
	return ""
}
