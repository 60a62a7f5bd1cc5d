package netfile

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/twopath/twopath/internal/base/safe"
)

// MaxNodes is the limit on a network.
const MaxNodes = 10_000

// Nodes turns a file's names into numbers from 0, and back.
type Nodes struct {
	Count int
	// names is nil where the nodes are numbered from first.
	names  []string
	byName map[string]int
	first  int
	// listed is true if the file gives the nodes an order of its own.
	listed bool
}

// Numbered returns the nodes 1 to count.
func Numbered(count int) Nodes { return Nodes{Count: count, first: 1, listed: true} }

// CheckCount fails for a number of nodes outside the limits.
func CheckCount(count int) error {
	if count < 2 || count > MaxNodes {
		return fmt.Errorf("%d nodes are outside the limits of 2 to %d", count, MaxNodes)
	}
	return nil
}

// AreNumbered reports whether the file numbers its nodes, as opposed to naming them.
func (n *Nodes) AreNumbered() bool { return n.names == nil }

// Name returns node v as the file wrote it.
func (n *Nodes) Name(v int) string {
	if n.AreNumbered() {
		return strconv.Itoa(v + n.first)
	}
	return n.names[v]
}

// Find returns the node of a name.
func (n *Nodes) Find(name string) (int, error) {
	if !n.AreNumbered() {
		if v, known := n.lookUp(name); known {
			return v, nil
		}
		return 0, fmt.Errorf("unknown node %.60q: no edge has it", name)
	}
	number, ok := wholeNumber(name)
	if v := number - n.first; ok && v >= 0 && v < n.Count {
		return v, nil
	}
	return 0, fmt.Errorf("unknown node %.60q: the nodes are %d to %d",
		name, n.first, n.first+n.Count-1)
}

func (n *Nodes) has(name string) bool {
	_, err := n.Find(name)
	return err == nil
}

func (n *Nodes) lookUp(name string) (v int, known bool) {
	// Most names are their own key, and making one is slow.
	if v, known := n.byName[name]; known {
		return v, true
	}
	v, known = n.byName[keyOf(name)]
	return v, known
}

// add makes a node of a name that is not known yet.
func (n *Nodes) add(name string) (int, error) {
	if keyOf(name) == "" {
		return 0, fmt.Errorf("the name %.60q has no visible character", name)
	}
	if n.Count == MaxNodes {
		return 0, fmt.Errorf("the nodes are over the limit of %d", MaxNodes)
	}
	// The name points into the file's text, which must not be kept alive.
	n.names = append(n.names, strings.Clone(name))
	n.alias(name, n.Count)
	n.Count++
	return n.Count - 1, nil
}

// declare adds the next node of a file that lists each once.
func (n *Nodes) declare(name string) error {
	if _, known := n.lookUp(name); known {
		return fmt.Errorf("there are two nodes named %.60q", name)
	}
	n.listed = true
	_, err := n.add(name)
	return err
}

func (n *Nodes) alias(name string, v int) {
	if n.byName == nil {
		n.byName = map[string]int{}
	}
	n.byName[strings.Clone(keyOf(name))] = v
}

// GobEncode packs the nodes for another process.
func (n *Nodes) GobEncode() ([]byte, error) {
	var data bytes.Buffer
	err := gob.NewEncoder(&data).Encode(packedNodes{n.Count, n.first, n.names, n.byName, n.listed})
	return data.Bytes(), err
}

// GobDecode is the reverse of GobEncode.
func (n *Nodes) GobDecode(data []byte) error {
	var p packedNodes
	err := gob.NewDecoder(bytes.NewReader(data)).Decode(&p)
	*n = Nodes{Count: p.Count, first: p.First, names: p.Names, byName: p.ByName, listed: p.Listed}
	return err
}

type packedNodes struct {
	Count, First int
	Names        []string
	ByName       map[string]int
	Listed       bool
}

// Spelling is the same for names that look the same on screen.
func Spelling(name string) string {
	return norm.NFC.String(strings.Join(strings.Fields(safe.OneLine(name)), " "))
}

// keyOf also makes one node of 7 and 7.0, which is what a table of floats turns 7 into.
func keyOf(name string) string { return withoutZeroDecimals(Spelling(name)) }
