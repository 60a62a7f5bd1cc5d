package config

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/twopath/twopath/experiments/config/yamltree"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/units"
)

// Slurm is how an experiment is submitted to a cluster.
type Slurm struct {
	// Origin is the zero value if the config has no such key.
	Origin
	// Shards is the number of tasks in the array, and CPUs the cores of each.
	Shards, CPUs int
	// Flags go to sbatch as arguments, never into a script.
	Flags []string
}

var slurmKeys = []string{
	"partition", "time", "memory", "cpus", "shards", "account", "qos", "constraint", "options",
}

func (d decoder) slurm(e *Experiment) error {
	node := d.keys["slurm"]
	e.Slurm = Slurm{Origin: originOf(node), Shards: 10, CPUs: 1}
	fields, err := node.Fields()
	if err != nil {
		return err
	}
	for _, field := range fields {
		if err := e.Slurm.decode(field); err != nil {
			return err
		}
	}
	return nil
}

func (s *Slurm) decode(field yamltree.Node) error {
	values := []yamltree.Node{field}
	if field.Key == "options" {
		values = field.Elements()
	}
	var words []string
	for _, node := range values {
		word, err := node.Value()
		if err != nil {
			return err
		}
		words = append(words, word)
	}
	if err := s.set(field.Key, words); err != nil {
		return field.Errorf("slurm: %w", err)
	}
	return nil
}

// set takes one value, except for the options.
func (s *Slurm) set(key string, values []string) (err error) {
	if key == "options" {
		return s.AddOptions(values)
	}
	switch value := values[0]; key {
	case "shards":
		s.Shards, err = units.Int(value, 1, 1000)
	case "cpus":
		s.CPUs, err = units.Int(value, 1, 1024)
	case "memory":
		s.Flags = append(s.Flags, "--mem="+value)
	case "time":
		value, err = slurmTime(value)
		s.Flags = append(s.Flags, "--time="+value)
	case "partition", "account", "qos", "constraint":
		s.Flags = append(s.Flags, "--"+key+"="+value)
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
func (s *Slurm) AddOptions(words []string) error {
	awaitsValue := false
	for _, word := range words {
		if !strings.HasPrefix(word, "-") {
			if !awaitsValue {
				return fmt.Errorf("%.40q is no option of sbatch; write --NAME=VALUE", word)
			}
			s.Flags = append(s.Flags, word)
			awaitsValue = false
			continue
		}
		name, _, hasValue := strings.Cut(strings.ReplaceAll(word, " ", "="), "=")
		if advice, isReserved := reservedIn(name); isReserved {
			return fmt.Errorf("the option %s cannot be passed on; %s", name, advice)
		}
		if value, isSpaced := strings.CutPrefix(word, name+" "); isSpaced {
			s.Flags = append(s.Flags, name, value)
		} else {
			s.Flags = append(s.Flags, word)
		}
		awaitsValue = !hasValue
	}
	return nil
}

var slurmsOwnTime = regexp.MustCompile(`^(([0-9]+-)?[0-9]+(:[0-9]+){0,2}|-1|UNLIMITED|INFINITE)$`)

// slurmTime turns one of our times into whole minutes, and leaves one of Slurm's as it is.
func slurmTime(value string) (string, error) {
	if upper := strings.ToUpper(value); slurmsOwnTime.MatchString(upper) {
		return upper, nil
	}
	if _, err := strconv.ParseFloat(value, 64); err == nil {
		return "", errors.New("the time " + value + " needs a unit, as in 1.5h, or whole minutes")
	}
	limit, err := units.Duration(value)
	return strconv.Itoa(int(math.Ceil(limit.Minutes()))), err
}
