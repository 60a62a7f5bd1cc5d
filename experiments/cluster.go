package experiments

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/units"
)

// Cluster is how an experiment is submitted to Slurm.
type Cluster struct {
	// Origin is the zero value if the config says nothing of that.
	Origin
	// Shards is the number of tasks in the array, and CPUs the cores of each.
	Shards, CPUs int
	// Flags go to sbatch as arguments, never into a script.
	Flags []string
}

var slurmKeys = []string{
	"partition", "time", "memory", "cpus", "shards", "account", "qos", "constraint", "options",
}

func newCluster(settings Settings) (Cluster, error) {
	c := Cluster{Origin: settings.origin(), Shards: 10, CPUs: 1}
	for _, s := range settings {
		words := Words(s.List)
		hasTooMany := s.IsList && s.Key != "options"
		if hasTooMany || slices.Contains(words, "") {
			return c, s.Errorf("%s needs one value", s.Key)
		}
		if err := c.set(s.Key, words); err != nil {
			return c, s.Errorf("slurm: %w", err)
		}
	}
	return c, nil
}

// set takes one value, except for the options.
func (c *Cluster) set(key string, values []string) (err error) {
	if key == "options" {
		return c.AddOptions(values)
	}
	switch value := values[0]; key {
	case "shards":
		c.Shards, err = units.Int(value, 1, 1000)
	case "cpus":
		c.CPUs, err = units.Int(value, 1, 1024)
	case "memory":
		c.Flags = append(c.Flags, "--mem="+value)
	case "time":
		value, err = slurmTime(value)
		c.Flags = append(c.Flags, "--time="+value)
	case "partition", "account", "qos", "constraint":
		c.Flags = append(c.Flags, "--"+key+"="+value)
	default:
		err = fmt.Errorf("%w; any other option of sbatch goes under options, as in [--%s=…]",
			suggest.Unknown("key", key, slurmKeys), strings.ReplaceAll(key, "_", "-"))
	}
	return err
}

// reservedOptions are those of sbatch that would undo a submission, each with what to do instead.
var reservedOptions = map[string]string{
	"--array":         "use shards",
	"-a":              "use shards",
	"--cpus-per-task": "use cpus",
	"-c":              "use cpus",
	"--wrap":          "twopath writes the script",
	"--test-only":     "use `twopath run --dry-run`",
	"--quiet":         needsJobID,
	"-Q":              needsJobID,
}

const needsJobID = "it hides the job's ID, which twopath needs for the job that merges"

// reservedIn finds a reserved option in any form that sbatch takes: a long one may be cut short,
// and a short one may follow other switches, or have its value attached.
func reservedIn(name string) (advice string, found bool) {
	const (
		switches     = "HhOsVvW"
		shortestName = len("--qu")
	)
	if !strings.HasPrefix(name, "--") {
		letters := strings.TrimLeft(name[1:], switches)
		advice, found = reservedOptions["-"+letters[:min(1, len(letters))]]
		return advice, found
	}
	for option, advice := range reservedOptions {
		if len(name) >= shortestName && strings.HasPrefix(option, name) {
			return advice, true
		}
	}
	return "", false
}

// AddOptions takes further arguments for sbatch. An option's value follows an equals sign or a
// space, or is the next word.
func (c *Cluster) AddOptions(words []string) error {
	awaitsValue := false
	for _, word := range words {
		if !strings.HasPrefix(word, "-") {
			if !awaitsValue {
				return fmt.Errorf("%.40q is no option of sbatch; write --NAME=VALUE", word)
			}
			c.Flags = append(c.Flags, word)
			awaitsValue = false
			continue
		}
		name, _, hasValue := strings.Cut(strings.ReplaceAll(word, " ", "="), "=")
		if advice, isReserved := reservedIn(name); isReserved {
			return fmt.Errorf("the option %s cannot be passed on; %s", name, advice)
		}
		if value, isSpaced := strings.CutPrefix(word, name+" "); isSpaced {
			c.Flags = append(c.Flags, name, value)
		} else {
			c.Flags = append(c.Flags, word)
		}
		awaitsValue = !hasValue
	}
	return nil
}

var slurmsOwnTime = lazy.Regexp(`^(([0-9]+-)?[0-9]+(:[0-9]+){0,2}|-1|UNLIMITED|INFINITE)$`)

// slurmTime turns one of our times into whole minutes, and leaves one of Slurm's as it is.
func slurmTime(value string) (string, error) {
	if upper := strings.ToUpper(value); slurmsOwnTime().MatchString(upper) {
		return upper, nil
	}
	if _, err := strconv.ParseFloat(value, 64); err == nil {
		return "", errors.New("the time " + value + " needs a unit, as in 1.5h, or whole minutes")
	}
	limit, err := units.Duration(value)
	return strconv.Itoa(int(math.Ceil(limit.Minutes()))), err
}
