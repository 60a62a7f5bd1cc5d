package netfile

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/textio"
)

var xmlOpening = lazy.Regexp(`\A\s*<(\?xml|!--|network[\s>]|graphml[\s>])`)

func isXML(text textio.Text) bool { return xmlOpening().MatchString(opening(text)) }

// visitElements hands on each element as it opens. An error gets the line that the decoder is at.
func visitElements(text textio.Text, use func(*xml.Decoder, xml.StartElement) error) error {
	decoder := xml.NewDecoder(strings.NewReader(text.Content))
	// The text has been decoded already, whatever its first line declares.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		line, _ := decoder.InputPos()
		if start, opens := token.(xml.StartElement); opens {
			err = use(decoder, start)
		}
		if err != nil {
			return text.Errorf(line, "%w", err)
		}
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
