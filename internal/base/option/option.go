// Package option names the options of an instance in a message. A user gives them as flags on the
// command line, and as keys in a config.
package option

import "strings"

// Spelling is the one of those two ways that the user can take.
type Spelling int

// The spellings.
const (
	AsFlag Spelling = iota
	AsKey
)

// Name takes the key, and any values among which to choose. The value of a switch is "true".
func (s Spelling) Name(key string, values ...string) string {
	flag := "--" + strings.ReplaceAll(key, "_", "-")
	var choices []string
	for _, value := range values {
		if s == AsKey {
			choices = append(choices, "`"+key+": "+value+"`")
		} else {
			choices = append(choices, strings.TrimSuffix(flag+" "+value, " true"))
		}
	}
	switch {
	case choices != nil:
		return strings.Join(choices, " or ")
	case s == AsKey:
		return "the key " + key
	}
	return flag
}

// Advice is the Name for the end of a message.
func (s Spelling) Advice(key string, values ...string) string {
	return s.Name(key, values...) + s.Where()
}

// Where ends a message that has named a key, and says where that goes.
func (s Spelling) Where() string {
	if s == AsKey {
		return ". That goes into the instance's entry in a config, as in " +
			"instances: [{edges: FILE, KEY: VALUE}]"
	}
	return ""
}
