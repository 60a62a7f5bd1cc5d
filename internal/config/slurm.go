package config

import (
	"regexp"
	"strconv"

	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/units"
)

// Slurm is how an experiment is submitted to a cluster.
type Slurm struct {
	// Shards is the number of tasks in the array, and CPUs the cores of each.
	Shards, CPUs int
	// Flags go to sbatch as arguments, never into a script.
	Flags []string
}

var slurmKeys = []string{
	"partition", "time", "memory", "cpus", "shards", "account", "qos", "constraint",
}

func (d decoder) slurm(e *Experiment) error {
	e.Slurm = Slurm{Shards: 10, CPUs: 1}
	fields, err := d.keys["slurm"].Fields()
	if err != nil {
		return err
	}
	for _, field := range fields {
		value, err := field.Value()
		if err != nil {
			return err
		}
		if err := e.Slurm.set(field.Key, value); err != nil {
			return field.Errorf("slurm: %w", err)
		}
	}
	return nil
}

func (s *Slurm) set(key, value string) (err error) {
	switch key {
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
		err = suggest.Unknown("key", key, slurmKeys)
	}
	return err
}

var slurmsOwnTime = regexp.MustCompile(`^([0-9]+-)?[0-9]+(:[0-9]+){0,2}$`)

// slurmTime turns one of our times into whole minutes, and leaves one of Slurm's as it is.
func slurmTime(value string) (string, error) {
	if slurmsOwnTime.MatchString(value) {
		return value, nil
	}
	limit, err := units.Duration(value)
	return strconv.Itoa(int(limit.Minutes() + 0.999)), err
}
