package records

import (
	"bytes"
	"encoding/json"
	"errors"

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
	for _, block := range m.Plan {
		if _, err := seeds.Parse(block.Seeds); err != nil {
			return m, text.Errorf(0, "plan: %w", err)
		}
	}
	return m, nil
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
