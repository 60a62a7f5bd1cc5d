package config

import (
	"errors"
	"io/fs"
	"slices"
	"strings"

	"github.com/twopath/twopath/configs"
	"github.com/twopath/twopath/experiments/config/yamltree"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/textio"
)

var (
	configKeys = []string{
		"name", "folder", "extends", "instances", "seeds", "baseline", "variants", "set", "targets",
		"clock", "reference_clock", "report", "slurm", "experiments",
		furtherKey, "report_folder",
		"test_instances", "tuning_runs", "tuning_seed",
	}
	// listKeys are those that may stand beside the key experiments.
	listKeys = []string{"name", "folder", "report_folder", "extends", "experiments"}
)

// document is a file's keys on top of those of the config that it extends, not yet interpreted.
type document struct {
	Origin
	keys     map[string]yamltree.Node
	variants []yamltree.Node
	sets     []yamltree.Node
}

// reader reads the files behind one config.
type reader struct {
	// files counts them, which ends a circle.
	files int
	// snapshot has each file that was read. If it is frozen, no other file exists.
	snapshot Snapshot
	frozen   bool
	warnings []string
}

func newReader(snapshotPath string) (*reader, error) {
	if snapshotPath == "" {
		return &reader{}, nil
	}
	snapshot, err := readSnapshot(snapshotPath)
	return &reader{snapshot: snapshot, frozen: true}, err
}

// read takes a file, relative to the config that names it, or else an embedded config's name.
func (r *reader) read(name string, namedAt Origin) (*document, error) {
	const mostFiles = 100
	r.files++
	if r.files > mostFiles {
		return nil, namedAt.Errorf("over %d configs are included; do they include each other?",
			mostFiles)
	}
	text, err := r.readText(name, namedAt)
	if err != nil {
		if namedAt.File != "" {
			err = namedAt.Errorf("%w", err)
		}
		return nil, err
	}
	root, err := yamltree.Parse(text)
	if err != nil {
		return nil, err
	}
	return r.parse(root)
}

// readText lets a user's file hide an embedded config, but never from another embedded one.
func (r *reader) readText(name string, namedAt Origin) (textio.Text, error) {
	path := namedAt.resolve(name)
	content, isKnown := r.snapshot.Files[path]
	exists := isKnown || (!r.frozen && isFile(path))
	hidden := exists && !namedAt.isEmbedded()
	if embedded, err := configs.Read(name); err == nil && !hidden {
		return textio.Text{File: embeddedPrefix + name + ".yaml", Content: string(embedded)}, nil
	}
	if isKnown {
		return textio.Text{File: path, Content: content}, nil
	}
	text, err := textio.ReadFile(path, yamltree.MaxBytes)
	if errors.Is(err, fs.ErrNotExist) && !looksLikePath(name) {
		err = suggest.Unknown("config", name, configs.Names())
	}
	r.snapshot.add(path, text.Content)
	if text.LegacyLine > 0 {
		doubt := text.Errorf(text.LegacyLine, "%s", textio.LegacyWarning)
		r.warnings = append(r.warnings, doubt.Error())
	}
	return text, err
}

func looksLikePath(name string) bool { return strings.ContainsAny(name, "./") }

func (r *reader) parse(root yamltree.Node) (*document, error) {
	fields, err := root.Fields()
	if err != nil {
		return nil, err
	}
	doc, err := r.baseOf(fields)
	if err != nil {
		return nil, err
	}
	doc.Origin = originOf(root)
	for _, field := range fields {
		if err := doc.add(field); err != nil {
			return nil, err
		}
	}
	return doc, nil
}

// baseOf is the document that the key extends names, or else an empty one.
func (r *reader) baseOf(fields []yamltree.Node) (*document, error) {
	at := slices.IndexFunc(fields, func(f yamltree.Node) bool { return f.Key == "extends" })
	if at < 0 {
		return &document{keys: map[string]yamltree.Node{}}, nil
	}
	name, err := fields[at].Value()
	if err != nil {
		return nil, err
	}
	base, err := r.read(name, originOf(fields[at]))
	if err != nil {
		return nil, err
	}
	// Another experiment must not land in its base's folder by accident.
	delete(base.keys, "name")
	delete(base.keys, "folder")
	delete(base.keys, "report_folder")
	return base, nil
}

func (d *document) add(field yamltree.Node) error {
	isMap := field.Kind == yamltree.Map
	switch {
	case field.Key == "variants" && !isMap:
		return field.Errorf("variants needs one entry for each, such as " +
			"`mine: {algorithm: grasp, iterations: 100}`")
	case field.Key == "variants":
		d.addVariants(field.Items)
	case field.Key == "set" && !isMap:
		return field.Errorf("set needs `key: value` pairs")
	case field.Key == "set":
		d.sets = append(d.sets, field.Items...)
	case slices.Contains(configKeys, field.Key):
		d.keys[field.Key] = field
	case !strings.HasPrefix(field.Key, "x_"):
		return field.Errorf("%w", suggest.Unknown("key", field.Key, configKeys))
	}
	return nil
}

// addVariants puts each in the place of an inherited one of the same name.
func (d *document) addVariants(variants []yamltree.Node) {
	for _, v := range variants {
		at := slices.IndexFunc(d.variants, func(old yamltree.Node) bool { return old.Key == v.Key })
		if at >= 0 {
			d.variants[at] = v
		} else {
			d.variants = append(d.variants, v)
		}
	}
}

// listed returns the documents under the key experiments.
func (r *reader) listed(doc *document) ([]*document, error) {
	for _, key := range configKeys {
		if node, set := doc.keys[key]; set && !slices.Contains(listKeys, key) {
			return nil, node.Errorf("%s cannot stand beside experiments; move it into one of them",
				key)
		}
	}
	list := doc.keys["experiments"]
	if len(doc.variants) > 0 || len(list.Elements()) == 0 {
		return nil, list.Errorf("experiments needs a list of configs, and no variants beside it")
	}
	var parts []*document
	for _, item := range list.Elements() {
		part, err := r.inlineOrNamed(item)
		if err != nil {
			return nil, err
		}
		if part.isList() {
			return nil, item.Errorf("a list of experiments cannot hold another")
		}
		parts = append(parts, part)
	}
	return parts, nil
}

func (r *reader) inlineOrNamed(item yamltree.Node) (*document, error) {
	if item.Kind == yamltree.Map {
		return r.parse(item)
	}
	return r.read(item.Text, originOf(item))
}

func (d *document) isList() bool {
	_, set := d.keys["experiments"]
	return set
}
