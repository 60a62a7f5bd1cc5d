package netfile

import (
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/twopath/twopath/internal/base/textio"
)

type sndlibNode struct {
	ID string `xml:"id,attr"`
	X  string `xml:"coordinates>x"`
	Y  string `xml:"coordinates>y"`
}

type sndlibDemand struct {
	Source        string   `xml:"source"`
	Target        string   `xml:"target"`
	Value         string   `xml:"demandValue"`
	MaxPathLength string   `xml:"maxPathLength"`
	Paths         []string `xml:"admissiblePaths>admissiblePath"`
}

// sndlibElement is one of the three, at its line.
type sndlibElement struct {
	line   int
	node   *sndlibNode
	link   *sndlibLink
	demand *sndlibDemand
}

func (n *Network) readSNDlibXML() error {
	elements, err := sndlibElements(n.Text)
	if err != nil {
		return err
	}
	f := n.newSNDlibFile("XML", &reader{Rows: n.Rows(textio.Blanks)})
	for _, e := range elements {
		f.r.Line = e.line
		switch {
		case e.node != nil:
			err = f.addNode(e.node.ID, strings.TrimSpace(e.node.X), strings.TrimSpace(e.node.Y))
		case e.link != nil:
			err = f.addLink(*e.link)
		default:
			err = f.addDemand(*e.demand)
		}
		if err != nil {
			return err
		}
	}
	return f.finish()
}

func sndlibElements(text textio.Text) (elements []sndlibElement, err error) {
	isRoot := true
	err = visitElements(text, func(decoder *xml.Decoder, start xml.StartElement) error {
		name := start.Name.Local
		if isRoot && name != "network" {
			return fmt.Errorf("the only XML that can be read is SNDlib's, which opens with "+
				"<network>, not <%.40s>", name)
		}
		isRoot = false
		var e sndlibElement
		var err error
		e.line, _ = decoder.InputPos()
		switch name {
		case "node":
			err = decoder.DecodeElement(&e.node, &start)
		case "link":
			err = decoder.DecodeElement(&e.link, &start)
		case "demand":
			err = decoder.DecodeElement(&e.demand, &start)
		default:
			return nil
		}
		elements = append(elements, e)
		return err
	})
	return elements, err
}
