package records

import (
	"bytes"
	"encoding/json"
	"errors"
	"maps"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/internal/base/seeds"
	"github.com/twopath/twopath/internal/base/textio"
)

func formatManifest(m Manifest) ([]byte, error) {
	var file bytes.Buffer
	encoder := json.NewEncoder(&file)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(m)
	return file.Bytes(), err
}

func readManifest(dir string) (Manifest, error) {
	text, err := textio.ReadFile(filepath.Join(dir, manifestFile), maxFileBytes)
	if err != nil {
		return Manifest{}, err
	}
	return parseManifest(text)
}

func parseManifest(text textio.Text) (m Manifest, err error) {
	// The version comes first, because a newer format may not fit the rest.
	var head struct {
		FormatVersion int `json:"format_version"`
	}
	if err := json.Unmarshal([]byte(text.Content), &head); err != nil {
		return m, jsonError(text, err)
	}
	if head.FormatVersion > FormatVersion {
		return m, text.Errorf(0, "these results have format version %d, and this twopath reads "+
			"up to version %d; upgrade it", head.FormatVersion, FormatVersion)
	}
	if head.FormatVersion < 1 {
		return m, text.Errorf(0, "not a twopath manifest: it has no format_version")
	}
	if err := json.Unmarshal([]byte(text.Content), &m); err != nil {
		return m, jsonError(text, err)
	}
	for _, list := range m.seedLists() {
		if _, err := seeds.Parse(list); err != nil {
			return m, text.Errorf(0, "seeds: %w", err)
		}
	}
	return m, nil
}

func (m *Manifest) seedLists() (lists []string) {
	for _, block := range m.Plan {
		lists = append(lists, block.Seeds)
	}
	for _, v := range m.Variants {
		for _, group := range v.OtherRevisions {
			lists = slices.AppendSeq(lists, maps.Values(group.Seeds))
		}
	}
	return lists
}

// jsonError names the line at which the decoder gave up.
func jsonError(text textio.Text, err error) error {
	var offset int64
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = mistyped.Offset
	}
	return text.Errorf(text.LineAt(int(offset)), "%w", err)
}
