package config

import (
	"encoding/json"
	"fmt"
	"os"

	"github.com/twopath/twopath/internal/base/safe"
)

// Snapshot is what a plan was made from. A cluster's tasks read it in place of the config files,
// which may be edited or deleted while they wait.
type Snapshot struct {
	// Files has the text of each config file, by the path under which it was read.
	Files map[string]string `json:"files"`
	// Engines has the engine that was found for each variant that uses one.
	Engines map[string]string `json:"engines"`
}

func (s *Snapshot) add(path, content string) {
	if s.Files == nil {
		s.Files = map[string]string{}
	}
	s.Files[path] = content
}

// Save writes the file that Flags.Snapshot names.
func (s Snapshot) Save(path string) error {
	data, err := json.MarshalIndent(s, "", "  ")
	if err != nil {
		return err
	}
	return safe.WriteFile(path, data)
}

func readSnapshot(path string) (s Snapshot, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return s, err
	}
	if err := json.Unmarshal(data, &s); err != nil {
		return s, fmt.Errorf("%s: %w", path, err)
	}
	return s, nil
}
