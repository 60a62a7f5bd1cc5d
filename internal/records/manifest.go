// Package records is the format of a results folder, which experiments writes and analysis reads.
// docs/formats.md describes it. Released versions of the format must stay readable.
package records

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/seeds"
	"github.com/twopath/twopath/internal/base/textio"
)

// FormatVersion is the version that this program writes, and the newest that it reads.
const FormatVersion = 1

const (
	manifestFile = "manifest.json"
	runsFile     = "runs.csv"
	maxFileBytes = 4 << 30
)

// ReportItems are what a manifest may ask its report to hold.
var ReportItems = []string{"comparison", "costs", "best-known", "ttt", "table1", "table2", "table3", "table4", "numfix"}

// Manifest says what a folder's runs are runs of, and where they were made.
type Manifest struct {
	FormatVersion int    `json:"format_version"`
	Name          string `json:"name"`
	// Reference marks a published run, to which nothing may be added.
	Reference   bool         `json:"reference,omitempty"`
	Baseline    string       `json:"baseline,omitempty"`
	Report      []string     `json:"report"`
	Variants    []Variant    `json:"variants"`
	Instances   []Instance   `json:"instances"`
	Plan        []Block      `json:"plan"`
	Invocations []Invocation `json:"invocations"`
}

// Variant is an algorithm with every parameter resolved.
type Variant struct {
	Name string `json:"name"`
	// Family is the name in the config, which a sweep's variants share.
	Family    string `json:"family"`
	Algorithm string `json:"algorithm"`
	// Settings holds the parameters and the budget.
	Settings map[string]string `json:"settings"`
	Command  []string          `json:"command,omitempty"`
	// CommandSHA256 covers the program and the script, where the command names them as files.
	CommandSHA256 string `json:"command_sha256,omitempty"`
}

// Leader is the variant whose time this one gets, if any.
func (v Variant) Leader() string { return v.Settings["same_time_as"] }

// Once is true of a yardstick: a variant that runs on seed 1 only, and takes no part in tests.
func (v Variant) Once() bool { return v.Settings["once"] == "true" }

// Instance identifies an instance.
type Instance struct {
	Name    string `json:"name"`
	SHA256  string `json:"sha256"`
	Nodes   int    `json:"nodes"`
	Edges   int    `json:"edges"`
	Demands int    `json:"demands"`
	// Generated is true if this is the instance that the generator makes under this name.
	Generated bool `json:"generated"`
	// Targets are the costs of its time-to-target plots, highest first.
	Targets []float64 `json:"targets,omitempty"`
}

// Block plans every combination of its instances, variants and seeds.
type Block struct {
	Instances []string `json:"instances"`
	Variants  []string `json:"variants"`
	Seeds     string   `json:"seeds"`
}

// Invocation is one start of the program that had runs to do.
type Invocation struct {
	Started string   `json:"started"`
	Args    []string `json:"args"`
	Program string   `json:"program"`
	Engines []string `json:"engines,omitempty"`
	Machine Machine  `json:"machine"`
	Jobs    int      `json:"jobs"`
}

// Machine describes a computer. Its ID is a hash, so that results do not publish a host's name.
type Machine struct {
	ID     string `json:"id"`
	CPU    string `json:"cpu"`
	Cores  int    `json:"cores"`
	System string `json:"system"`
}

// Variant finds a variant by name.
func (m *Manifest) Variant(name string) (Variant, bool) {
	if i := slices.IndexFunc(m.Variants, func(v Variant) bool { return v.Name == name }); i >= 0 {
		return m.Variants[i], true
	}
	return Variant{}, false
}

// Planned lists each planned run once.
func (m *Manifest) Planned() []Key {
	var keys []Key
	listed := map[Key]bool{}
	for _, block := range m.Plan {
		// Reading has checked the seeds.
		all, _ := seeds.Parse(block.Seeds)
		for _, name := range block.Variants {
			list := all
			if v, _ := m.Variant(name); v.Once() {
				list = []int{1}
			}
			for _, instance := range block.Instances {
				for _, seed := range list {
					if key := (Key{instance, name, seed}); !listed[key] {
						keys, listed[key] = append(keys, key), true
					}
				}
			}
		}
	}
	return keys
}

// IsFolder reports whether dir holds results.
func IsFolder(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, manifestFile))
	return err == nil
}

// Folders returns dir if it holds results, or else the folders directly in it that do.
func Folders(dir string) ([]string, error) {
	if IsFolder(dir) {
		return []string{dir}, nil
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var found []string
	for _, entry := range entries {
		if inner := filepath.Join(dir, entry.Name()); IsFolder(inner) {
			found = append(found, inner)
		}
	}
	if found == nil {
		return nil, fmt.Errorf("%s: no results: there is no %s in it or in a folder directly below it", dir, manifestFile)
	}
	return found, nil
}

func parseManifest(text textio.Text) (m Manifest, err error) {
	failed := func(err error) error {
		var offset int64
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			offset = syntax.Offset
		} else if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			offset = mistyped.Offset
		}
		return text.Errorf(1+strings.Count(text.Content[:min(int(offset), len(text.Content))], "\n"), "%w", err)
	}
	// The version comes first, because a newer format may not fit the rest.
	var head struct {
		FormatVersion int `json:"format_version"`
	}
	if err := json.Unmarshal([]byte(text.Content), &head); err != nil {
		return m, failed(err)
	}
	if head.FormatVersion > FormatVersion {
		return m, text.Errorf(0, "these results have format version %d, and this twopath reads up to version %d; upgrade it", head.FormatVersion, FormatVersion)
	}
	if head.FormatVersion < 1 {
		return m, text.Errorf(0, "not a twopath manifest: it has no format_version")
	}
	if err := json.Unmarshal([]byte(text.Content), &m); err != nil {
		return m, failed(err)
	}
	for _, block := range m.Plan {
		if _, err := seeds.Parse(block.Seeds); err != nil {
			return m, text.Errorf(0, "plan: %w", err)
		}
	}
	return m, nil
}
